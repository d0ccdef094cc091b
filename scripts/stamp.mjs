// Tells whether dist/ was built from the files as they are now.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generated, root } from "./paths.mjs";

const INPUT_FILES = ["package.json", "package-lock.json", "tsconfig.json"];
const INPUT_FOLDERS = ["src", "schemas", "scripts"];
export const BUILD_INPUTS = [...INPUT_FILES, ...INPUT_FOLDERS];
const stampFile = join(generated, "build-stamp");

/** By content, so that two checkouts of one commit share a build and its results. */
export function currentStamp() {
  const listed = INPUT_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash("sha256").update(process.version);
  for (const name of [...INPUT_FILES, ...listed].sort()) {
    const path = join(root, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || path.startsWith(generated)) continue;
    hash.update(`${name} ${stats.size}\n`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

export function recordBuild(stamp) {
  writeFileSync(stampFile, stamp);
}

export function isBuilt() {
  return (
    [stampFile, join(root, "dist/strop.js")].every(existsSync) && readFileSync(stampFile, "utf8") === currentStamp()
  );
}
