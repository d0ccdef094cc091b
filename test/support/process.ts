// The built command as a process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { workspace } from "./cli.js";

export const BIN = resolve(manifest.bin.strop);

/** Starts the command with a scratch home. It is killed when the running test ends. */
export function start(args: string[], { cwd, env = {}, nodeArgs = [] as string[] }) {
  const home = workspace();
  const child = spawn(process.execPath, [...nodeArgs, BIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, HOME: home, BUF_CACHE_DIR: join(home, "cache"), ...env },
  });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (printed[name] += text));
  const ended = once(child, "close").then(([exit, signal]) => ({ exit, signal, ...printed }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, printed, ended };
}
