import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./paths.mjs";

/** What the built command loads from node_modules. jiti needs a real import(), and only custom rules need its 2 MB. */
export const UNBUNDLED = ["jiti"];

// An npm that runs us, such as `npm install --global` or `npm pack --dry-run`, hands down its settings.
const LOCAL_INSTALL = "--global=false --dry-run=false";

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

export function isInstalled() {
  // Optional packages are the binaries of every platform, of which few are installed.
  const locked = Object.entries(readJson("package-lock.json").packages).filter(
    ([path, { optional }]) => path && !optional,
  );
  return locked.every(([path, { version }]) => readJson(path, "package.json")?.version === version);
}

/** Runs `npm install` without any package's scripts, and keeps standard output free for the command that follows. */
export function npmInstall(cwd, ...flags) {
  // One string through a shell, because npm is a .cmd file on Windows. No part of it comes from a user.
  const command = ["npm install --ignore-scripts --no-audit --no-fund", LOCAL_INSTALL, ...flags].join(" ");
  const { status } = spawnSync(command, { cwd, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) {
    console.error(`npm install failed in ${cwd}`);
    process.exit(1);
  }
}
