import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jiti } from "jiti";
import { observing } from "../../system/disk-observer.js";
import { quietly } from "../../system/errors.js";

/** Any quoted relative path, as a module with a syntax error must be watched too, and one file too many does no harm. */
const RELATIVE_PATH = /(?<=["'`])\.\.?\/[^"'`\n\0]*(?=["'`])/g;

/** Node keeps the modules that it imports for the life of the process, so this lasts as long: the first text of each. */
const firstSources = new Map<string, string | undefined>();

/**
 * Prepares the local files that a rule module imports, and theirs in turn, to be loaded afresh. A watch follows them
 * from then on. Gives the modules to keep from Node, with their text: all of them, once it may hold one that was edited.
 */
export function refreshImports(entry: string, jiti: Jiti): Map<string, string> {
  const files = new Set([entry]);
  const scripts = new Map<string, string>();
  let isNodeStale = false;
  for (const file of files) {
    observing.disk?.looksAt(file);
    delete createRequire(entry).cache[file];
    if (file !== entry && !/\.[cm]?[jt]sx?$/.test(file)) continue;
    const source = quietly(() => readFileSync(file, "utf8"));
    if (file !== entry && /\.[cm]?js$/.test(file)) {
      if (source !== undefined) scripts.set(file, source);
      if (!firstSources.has(file)) firstSources.set(file, source);
      isNodeStale ||= firstSources.get(file) !== source;
    }
    for (const written of source?.match(RELATIVE_PATH) ?? []) {
      const url = jiti.esmResolve(written, { parentURL: file, try: true });
      files.add(url?.startsWith("file:") ? fileURLToPath(url) : resolve(dirname(file), written));
    }
  }
  return isNodeStale ? scripts : new Map();
}
