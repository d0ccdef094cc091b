import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "../support/files.mjs";

export const PACKAGE = resolve(process.argv[2]);
export const BIN = join(PACKAGE, "dist/strop.js");
export const ENV = { ...process.env, PATH: process.env.PATH };

export const crlf = (text) => text.replaceAll("\n", "\r\n");

/** On drive C, with a space in its name. It goes when Wine's folder does. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "My Pets "));
  writeFiles(path, files);
  return path;
}

/** Fails on any other exit code than `exit`. Gives what was printed. */
export function strop(cwd, args, exit = 0, input = "", env = ENV) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, env, input, encoding: "utf8" });
  assert.equal(status, exit, `strop ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** Runs until the test ends. `printed` waits for a match in the output. */
export function started(cwd, args, context) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: ENV });
  context.after(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  async function printed(pattern) {
    for (let waited = 0; waited < 60_000 && !pattern.test(output); waited += 100) await setTimeout(100);
    assert.match(output, pattern);
    return pattern.exec(output);
  }
  return { input: child.stdin, printed };
}
