// Turns the action's inputs and the workflow's event into the command to run.
import { readFileSync } from "node:fs";

export class InputError extends Error {}

/** Each is switched by the action's input of the same name. */
const CHECKS = [
  { name: "format", title: "Format" },
  { name: "lint", title: "Lint" },
  { name: "breaking", title: "Breaking changes" },
];

export function input(name) {
  return process.env[`INPUT_${name.toUpperCase().replaceAll("-", "_")}`]?.trim() ?? "";
}

export function enabledChecks() {
  return CHECKS.filter(({ name }) => isOn(name));
}

export function checkArguments() {
  return [
    "check",
    "--error-format=json",
    "--log-format=json",
    ...flagFor("config", input("config")),
    ...linesOf("paths").flatMap((path) => flagFor("path", path)),
    ...linesOf("exclude-paths").flatMap((path) => flagFor("exclude-path", path)),
    ...(isOn("format") ? [] : ["--skip-format"]),
    ...(isOn("lint") ? [] : ["--skip-lint"]),
    ...(isOn("breaking") ? breakingFlags() : []),
    "--",
    input("input") || ".",
  ];
}

function breakingFlags() {
  const against = input("against");
  if (against && input("base")) throw new InputError('give only one of the inputs "base" and "against"');
  const base = input("base") || baseOfEvent();
  return [
    against ? `--against=${against}` : base ? `--base=${base}` : "--base",
    ...(isOn("exclude-imports") ? ["--exclude-imports"] : []),
  ];
}

/** Nothing where `--base` finds the right branch itself: in pull requests, and in pushes to other branches. */
function baseOfEvent() {
  const { GITHUB_EVENT_NAME: name, GITHUB_EVENT_PATH: path } = process.env;
  const event = path ? JSON.parse(readFileSync(path, "utf8")) : {};
  if (name === "merge_group") return event.merge_group?.base_sha;
  // The default branch is its own merge base, so a push to it is compared with what it replaced.
  const isToDefault = name === "push" && event.ref === `refs/heads/${event.repository?.default_branch}`;
  return isToDefault && /[^0]/.test(event.before ?? "") ? event.before : undefined;
}

function isOn(name) {
  const value = input(name).toLowerCase();
  if (value !== "true" && value !== "false") throw new InputError(`the input "${name}" must be true or false`);
  return value === "true";
}

function linesOf(name) {
  return input(name)
    .split("\n")
    .map((line) => line.trim());
}

function flagFor(flag, value) {
  return value ? [`--${flag}=${value}`] : [];
}
