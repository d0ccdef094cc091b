// Runs `strop check`, and sorts what it found.
import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { checkArguments, enabledChecks, isSkippedByLabel, SKIP_LABEL } from "./arguments.mjs";
import { input } from "./inputs.mjs";
import { EXIT_FINDINGS, strop } from "./strop.mjs";

const SKIPPED = { level: "notice", message: `The label "${SKIP_LABEL}" skips the check for breaking changes.` };

export function runChecks(cwd) {
  const checks = enabledChecks();
  const { status, lines, notes } = strop(checkArguments(checks), cwd);
  const reported = lines.map((line) => JSON.parse(line));
  const errors = reported.filter(({ type }) => type === "COMPILE");
  // Both sides have the same paths, so only compiling this one alone tells whose the errors are.
  const mayBeEarlier = errors.length > 0 && checks.some(({ name }) => name === "breaking");
  const earlierErrors = mayBeEarlier && strop(checkArguments([]), cwd).status === 0 ? errors : [];
  const top = repositoryTop(cwd);
  const findings = reported
    .filter(({ type }) => type !== "COMPILE" || earlierErrors.length === 0)
    .map((each) => ({ ...each, path: each.path && relative(top, resolve(cwd, each.path)).replaceAll(sep, "/") }));

  const hasFinished = (status === 0 || status === EXIT_FINDINGS) && errors.length === 0;
  const hasRun = (name) => hasFinished || (earlierErrors.length > 0 && name !== "breaking");
  return {
    passed: status === 0,
    findings,
    notes: [...(isSkippedByLabel() ? [SKIPPED] : []), ...notes, ...earlierErrors.map(earlierErrorNote)],
    sections: sectionsOf(findings, checks, cwd).map((section) => ({ ...section, hasRun: hasRun(section.name) })),
  };
}

function earlierErrorNote({ path, start_line: line, message }) {
  const place = path ? `${path}, line ${line}: ` : "";
  return { level: "error", message: `The earlier version does not compile: ${place}${message}` };
}

/** The findings of each check. Compile errors stop the checks, and have a section of their own. */
function sectionsOf(findings, checks, cwd) {
  const listRules = ["config", "ls-breaking-rules", "--version=v2", "--exact", "--format=json"];
  const breakingRules = findings.length > 0 ? strop(listRules, cwd).lines.map((line) => JSON.parse(line).id) : [];
  const checksByType = new Map([
    ["COMPILE", "compile"],
    ["FORMAT", "format"],
    ...breakingRules.map((id) => [id, "breaking"]),
  ]);
  // Of the rest, which custom rules report, it is not known which check they belong to.
  const otherwise = checks.some(({ name }) => name === "lint") ? "lint" : "breaking";
  const findingsOf = (name) => findings.filter(({ type }) => (checksByType.get(type) ?? otherwise) === name);
  const compile = findingsOf("compile").length > 0 ? [{ name: "compile", title: "Compile" }] : [];
  return [...compile, ...checks].map((check) => ({ ...check, findings: findingsOf(check.name) }));
}

/** Annotations name files from the top of the repository, which a workflow may have checked out into a subfolder. */
function repositoryTop(cwd) {
  const named = resolve(cwd, input("input"));
  for (let folder = named; folder !== resolve(folder, ".."); folder = resolve(folder, "..")) {
    if (existsSync(join(folder, ".git"))) return folder;
  }
  return process.cwd();
}
