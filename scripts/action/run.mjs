// The GitHub Action: runs `strop check`, then annotates its findings and writes the job summary.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { root } from "../paths.mjs";
import { checkArguments, enabledChecks, InputError, input } from "./checks.mjs";
import { annotation, summary, workflowCommand } from "./report.mjs";

const EXIT_FINDINGS = 100;

function strop(args, cwd) {
  return spawnSync(process.execPath, [join(root, "dist/strop.js"), ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
}

function runCheck(cwd, top) {
  const { status, stdout, stderr, error } = strop(checkArguments(), cwd);
  const passed = status === 0;
  const findings = [];
  const notes = [];
  for (const line of [stdout, stderr, error?.message].join("\n").split("\n").filter(Boolean)) {
    const record = line.startsWith('{"') ? JSON.parse(line) : undefined;
    if (!record) notes.push({ level: passed ? "notice" : "error", message: line });
    else if (record.msg !== undefined) notes.push({ level: "warning", message: record.msg });
    else
      findings.push({ ...record, path: record.path && relative(top, resolve(cwd, record.path)).replaceAll(sep, "/") });
  }
  return { passed, hasFinished: passed || status === EXIT_FINDINGS, findings, notes };
}

/** The findings of each check, under its title. Compile errors stop the checks, and have a section of their own. */
function sectionsOf({ findings, hasFinished }, cwd) {
  const listing = strop(["config", "ls-breaking-rules", "--version=v2", "--format=json"], cwd).stdout;
  const breakingRules = listing
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line).id);
  const checksByType = new Map([
    ["COMPILE", "compile"],
    ["FORMAT", "format"],
    ...breakingRules.map((id) => [id, "breaking"]),
  ]);
  const findingsOf = (name) => findings.filter(({ type }) => (checksByType.get(type) ?? "lint") === name);
  const errors = findingsOf("compile");
  return [...(errors.length > 0 ? [{ name: "compile", title: "Compile" }] : []), ...enabledChecks()].map(
    ({ name, title }) => ({ title, findings: findingsOf(name), hasRun: hasFinished && errors.length === 0 }),
  );
}

/** Annotations name files from the top of the repository, which a workflow may have checked out into a subfolder. */
function repositoryTop(cwd) {
  const named = resolve(cwd, input("input"));
  for (let folder = named; folder !== resolve(folder, ".."); folder = resolve(folder, "..")) {
    if (existsSync(join(folder, ".git"))) return folder;
  }
  return process.cwd();
}

function main() {
  const folder = input("working-directory") || ".";
  if (!existsSync(folder)) throw new InputError(`the working directory "${folder}" does not exist`);
  const cwd = realpathSync(folder);
  const result = runCheck(cwd, repositoryTop(cwd));
  for (const { level, message } of result.notes) console.log(workflowCommand(level, message));
  for (const finding of result.findings) console.log(annotation(finding));
  const { GITHUB_STEP_SUMMARY: summaryPath } = process.env;
  if (summaryPath) appendFileSync(summaryPath, summary(result.notes, sectionsOf(result, cwd)));
  return result.passed;
}

try {
  process.exitCode = main() ? 0 : 1;
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.log(workflowCommand("error", error.message));
  process.exitCode = 1;
}
