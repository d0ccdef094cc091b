// The GitHub Action: checks the schemas, publishes them, and reports on both.
import { existsSync, realpathSync } from "node:fs";
import { runChecks } from "./check.mjs";
import { comment, MAX_COMMENT_LENGTH, wantsComment } from "./comment.mjs";
import { ActionFailure, input, isOn, secrets } from "./inputs.mjs";
import { equipLaterSteps } from "./later-steps.mjs";
import { archive, push } from "./publish.mjs";
import { annotate, appendTo, print } from "./runner.mjs";
import { summary } from "./summary.mjs";

const BINARY_INPUTS = ["version", "checksum", "public_github_token"];

function printNotes(notes) {
  for (const { level, message } of notes) print(level, message);
}

async function main() {
  for (const secret of secrets()) print("add-mask", secret);
  for (const name of BINARY_INPUTS.filter(input)) {
    print("notice", `The input "${name}" has no effect: Strop runs in place of buf, and downloads none.`);
  }
  equipLaterSteps();
  if (isOn("setup_only")) return true;

  const folder = input("working-directory") || ".";
  if (!existsSync(folder)) throw new ActionFailure(`the working directory "${folder}" does not exist`);
  const cwd = realpathSync(folder);
  const isCommenting = wantsComment();
  const checked = runChecks(cwd);
  printNotes(checked.notes);
  checked.findings.forEach(annotate);

  // What is wrong with the schemas has no bearing on the label of a branch that is gone.
  const published = [...(checked.passed ? [push(cwd)] : []), archive(cwd)];
  printNotes(published.flatMap(({ notes }) => notes));

  const steps = [checked, ...published];
  const notes = steps.flatMap(({ notes }) => notes).filter(({ level }) => level !== "debug");
  appendTo("GITHUB_STEP_SUMMARY", summary(notes, checked.sections));
  if (isCommenting) printNotes(await comment(summary(notes, checked.sections, MAX_COMMENT_LENGTH)));
  return steps.every(({ passed }) => passed);
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  if (!(error instanceof ActionFailure)) throw error;
  print("error", error.message);
  process.exitCode = 1;
}
