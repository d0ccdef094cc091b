import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { workspace } from "../support/cli.js";
import { Repo } from "../support/git.js";

/** A program that is not installed fails the trial. `output` has both streams. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { maxBuffer: 2 ** 28, ...options });
  if (error) throw error;
  return { exit: status, stdout: `${stdout}`, output: `${stdout}${stderr}` };
}

export function succeed(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { exit, stdout, output } = run(program, args, options);
  expect(exit, output).toBe(0);
  return stdout;
}

/** The project as others fetch it, with nothing installed or built. Changes that are not committed count too. */
export function freshCopy() {
  const copy = new Repo(workspace());
  const listed = succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of listed.split("\0").filter(existsSync)) cpSync(path, join(copy.path, path));
  copy.git("init");
  copy.commit({});
  return copy;
}

/** Installs the packed product into a project's `node_modules`. */
export function installPacked(project: string) {
  const packed = succeed("npm", ["pack", "--pack-destination", project]).trim();
  succeed("npm", ["install", "--no-save", "--no-audit", "--no-fund", "--prefix", project, join(project, packed)]);
}
