// What the workflow asks for, and the event that started it.
import { readFileSync } from "node:fs";

export class ActionFailure extends Error {}

/** Inputs of buf's action whose names differ from ours only by "_" for "-", which a variable cannot tell apart. */
const VARIABLES = { exclude_paths: "BUF_EXCLUDE_PATHS", exclude_imports: "BUF_EXCLUDE_IMPORTS" };

export const eventName = process.env.GITHUB_EVENT_NAME;
export const event = process.env.GITHUB_EVENT_PATH
  ? JSON.parse(readFileSync(process.env.GITHUB_EVENT_PATH, "utf8"))
  : {};

export function input(name) {
  return process.env[`INPUT_${VARIABLES[name] ?? name.toUpperCase().replaceAll("-", "_")}`]?.trim() ?? "";
}

export function isOn(name, byDefault = false) {
  const value = input(name).toLowerCase() || String(byDefault);
  if (value !== "true" && value !== "false") throw new ActionFailure(`the input "${name}" must be true or false`);
  return value === "true";
}

export function linesOf(name) {
  return input(name)
    .split("\n")
    .map((line) => line.trim());
}

/** One word, so that no value is read as a flag. */
export function flagFor(flag, value) {
  return value ? [`--${flag}=${value}`] : [];
}

/** Every token that the action was given. */
export function secrets() {
  const registryTokens = [input("token"), process.env.BUF_TOKEN ?? ""].flatMap((list) => list.split(","));
  const given = [
    ...registryTokens.map((entry) => entry.split("@")[0]),
    input("github_token"),
    input("public_github_token"),
  ];
  return [...new Set(given.flatMap((secret) => secret.split(/\s+/)).filter(Boolean))];
}
