// Installs and builds whatever is missing or stale. It runs before any dependency exists, so it imports none.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npmInstall } from "./npm.mjs";
import { root } from "./paths.mjs";
import { isBuilt } from "./stamp.mjs";

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function isInstalled() {
  // Optional packages are the binaries of every platform, of which few are installed.
  const locked = Object.entries(readJson("package-lock.json").packages).filter(
    ([path, { optional }]) => path && !optional,
  );
  return locked.every(([path, { version }]) => readJson(path, "package.json")?.version === version);
}

if (!isInstalled()) npmInstall(root, "--include=dev", "--no-save");
if (!isBuilt()) await import("./build.mjs");
