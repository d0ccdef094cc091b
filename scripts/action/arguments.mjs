// Turns the action's inputs and the workflow's event into the command to run.
import { ActionFailure, event, eventName, flagFor, input, isOn, linesOf } from "./inputs.mjs";

export const SKIP_LABEL = "buf skip breaking";

/** Each is switched by the action's input of the same name. */
const CHECKS = [
  { name: "format", title: "Format" },
  { name: "lint", title: "Lint" },
  { name: "breaking", title: "Breaking changes" },
];

export function enabledChecks() {
  return CHECKS.filter(({ name }) => isOn(name, true) && !(name === "breaking" && isSkippedByLabel()));
}

/** A workflow that sets `breaking` itself has the last word. */
export function isSkippedByLabel() {
  const labels = event.pull_request?.labels ?? [];
  return !input("breaking") && labels.some(({ name }) => name.toLowerCase() === SKIP_LABEL);
}

/** With no checks, the command only compiles. */
export function checkArguments(checks) {
  const has = (wanted) => checks.some(({ name }) => name === wanted);
  return [
    "check",
    "--error-format=json",
    ...flagFor("config", input("config")),
    ...linesOf("paths").flatMap((path) => flagFor("path", path)),
    ...["exclude-paths", "exclude_paths"].flatMap(linesOf).flatMap((path) => flagFor("exclude-path", path)),
    ...(has("format") ? [] : ["--skip-format"]),
    ...(has("lint") ? [] : ["--skip-lint"]),
    ...(has("breaking") ? breakingFlags() : []),
    "--",
    input("input") || ".",
  ];
}

function breakingFlags() {
  return [
    earlierVersion(),
    ...(isOn("exclude-imports") || isOn("exclude_imports") ? ["--exclude-imports"] : []),
    ...(isOn("exact") ? ["--exact"] : []),
  ];
}

function earlierVersion() {
  const usesRegistry = isOn("breaking_against_registry");
  // As in buf's action, the registry takes the place of `breaking_against`.
  const ways = {
    base: flagFor("base", input("base")),
    against: flagFor("against", input("against")),
    breaking_against: usesRegistry ? [] : flagFor("against", input("breaking_against")),
    breaking_against_registry: usesRegistry ? ["--against-registry"] : [],
  };
  const [first, second] = Object.keys(ways).filter((name) => ways[name].length > 0);
  if (second) throw new ActionFailure(`give only one of the inputs "${first}" and "${second}"`);
  return (first ? ways[first] : flagFor("base", baseOfEvent()))[0] ?? "--base";
}

/** Nothing where `--base` finds the right branch itself: in pull requests, and in pushes to other branches. */
function baseOfEvent() {
  if (eventName === "merge_group") return event.merge_group?.base_sha;
  const replacesBranch =
    eventName === "push" && event.ref?.startsWith("refs/heads/") && /[^0]/.test(event.before ?? "");
  const isShared =
    event.ref === `refs/heads/${event.repository?.default_branch}` || process.env.GITHUB_REF_PROTECTED === "true";
  // Others have built on what such a branch held, even if a force push has dropped it from the history.
  return replacesBranch && isShared ? `${event.before}^!` : undefined;
}
