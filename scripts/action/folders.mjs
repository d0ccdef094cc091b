// Where the action keeps what outlives a step.
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { isInstalled } from "../npm.mjs";
import { root } from "../paths.mjs";
import { currentStamp } from "../stamp.mjs";

export const temporaryFolder = process.env.RUNNER_TEMP || tmpdir();

/** The same for two jobs that can share a build. */
export function buildKey() {
  return `${process.platform}-${process.arch}-${currentStamp().slice(0, 32)}`;
}

let built;

/** Holds `dist`. A checkout that is being worked on has its own. */
export function builtFolder() {
  built ??= isInstalled() ? root : join(temporaryFolder, `strop-${buildKey()}`);
  return built;
}

/** Only the results of checks: downloaded modules may be private, and a fork's pull request can read a cache. */
export function resultsFolder() {
  const { BUF_CACHE_DIR, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const caches = (process.platform === "win32" ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), ".cache");
  return resolve(BUF_CACHE_DIR || join(caches, "buf"), "strop", "results");
}
