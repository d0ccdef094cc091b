// The GitHub Action: runs each check, then annotates its findings and writes the job summary.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, realpathSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { root } from "../paths.mjs";
import { enabledChecks, InputError, input } from "./checks.mjs";
import { annotation, summary, workflowCommand } from "./report.mjs";

function runCheck({ title, args }, cwd, top) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [join(root, "dist/strop.js"), ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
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
  return { title, passed, findings, notes };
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
  const results = enabledChecks().map((check) => runCheck(check, cwd, repositoryTop(cwd)));
  // Every check reports the same compile errors.
  const commands = new Set(
    results.flatMap(({ findings, notes }) => [
      ...notes.map(({ level, message }) => workflowCommand(level, message)),
      ...findings.map(annotation),
    ]),
  );
  for (const command of commands) console.log(command);
  if (process.env.GITHUB_STEP_SUMMARY) appendFileSync(process.env.GITHUB_STEP_SUMMARY, summary(results));
  return results.every(({ passed }) => passed);
}

try {
  process.exitCode = main() ? 0 : 1;
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.log(workflowCommand("error", error.message));
  process.exitCode = 1;
}
