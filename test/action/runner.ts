// Runs action.yml as GitHub's runner does, as far as the action needs it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { parse } from "yaml";
import { workspace } from "../support/cli.js";
import { gitEnv, type Repo } from "../support/git.js";

export const action = parse(readFileSync("action.yml", "utf8"));

interface Job {
  env?: Record<string, string>;
  event?: object;
  inputs?: Record<string, string>;
  /** Where the action is. */
  folder?: string;
  /** A folder that plays GitHub's cache. Without it, only the last step runs, on this checkout's build. */
  cache?: string;
}

const FILES = ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STEP_SUMMARY"];

export async function runAction(checkout: Repo, { env = {}, event = {}, inputs = {}, folder = ".", cache }: Job = {}) {
  const temp = workspace({ event: JSON.stringify(event), ...Object.fromEntries(FILES.map((name) => [name, ""])) });
  const read = (name: string) => readFileSync(join(temp, name), "utf8");
  const valuesIn = (name: string) =>
    Object.fromEntries([...read(name).matchAll(/^(.+?)=(.*)$/gm)].map((match) => match.slice(1)));
  const runner = {
    ...gitEnv,
    ...Object.fromEntries(FILES.map((name) => [name, join(temp, name)])),
    HOME: temp,
    RUNNER_TEMP: temp,
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: resolve(folder),
    GITHUB_EVENT_PATH: join(temp, "event"),
  };

  const context: Record<string, string> = { "github.sha": "0123abc" };
  const expand = (template = "") => template.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name] ?? "");
  const holds = (condition: string) => {
    const [, name, operator, value] = /^(\S+) ([=!]=) '(.*)'$/.exec(condition) ?? [];
    return (context[name] === value) === (operator === "==");
  };
  for (const [name, input] of Object.entries(action.inputs))
    context[`inputs.${name}`] = inputs[name] ?? expand(input.default);

  let log = "";
  let exit = 0;
  const afterJob = [];
  for (const step of cache ? action.runs.steps : action.runs.steps.slice(-1)) {
    if (exit !== 0 || step.if?.split(" && ").every(holds) === false) continue;
    const given = Object.fromEntries(
      Object.entries(step.env ?? step.with ?? {}).map(([key, value]) => [key, expand(value)]),
    );
    if (step.uses) {
      const { restore, save } = cacheEntry(cache, given);
      if (step.uses.includes("/save@")) save();
      else context[`steps.${step.id}.outputs.cache-hit`] = String(restore());
      if (step.uses.includes("/cache@")) afterJob.push(save);
      continue;
    }
    const args = ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run];
    const child = spawn(step.shell, args, { cwd: checkout.path, env: { ...runner, ...env, ...given } });
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    log += stdout + stderr;
    exit = status;
    for (const [name, value] of Object.entries(valuesIn("GITHUB_OUTPUT")))
      context[`steps.${step.id}.outputs.${name}`] = value;
  }
  if (exit === 0) for (const save of afterJob) save();

  const lines = log.split("\n").filter(Boolean);
  const isMask = (line: string) => line.startsWith("::add-mask::");
  return {
    exit,
    log: lines.filter((line) => !isMask(line)),
    masked: lines.filter(isMask).map((line) => line.split("::")[2]),
    summary: read("GITHUB_STEP_SUMMARY"),
    outputs: Object.fromEntries(Object.entries(action.outputs).map(([name, { value }]) => [name, expand(value)])),
    later: { path: read("GITHUB_PATH").trim(), env: valuesIn("GITHUB_ENV") },
  };
}

function cacheEntry(cache: string, { path, key, "restore-keys": prefix = key }: Record<string, string>) {
  return {
    restore() {
      const found = readdirSync(cache).find((name) => name.startsWith(prefix));
      if (found) cpSync(join(cache, found), path, { recursive: true });
      return found === key;
    },
    save: () => existsSync(join(cache, key)) || cpSync(path, join(cache, key), { recursive: true }),
  };
}
