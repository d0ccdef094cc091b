import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jiti } from "jiti";
import { ifPresent } from "../../system/if-present.js";

/** Any quoted relative path, as a module with a syntax error must be watched too, and one file too many does no harm. */
const RELATIVE_PATH = /(?<=["'`])\.\.?\/[^"'`\n\0]*(?=["'`])/g;

/** Reads the local files that a rule module imports, and theirs in turn, for --watch to see. */
export function observeImports(entry: string, jiti: Jiti): void {
  const files = new Set([entry]);
  for (const file of files) {
    const source = ifPresent(file, (path) => readFileSync(path, "utf8"));
    for (const written of source?.match(RELATIVE_PATH) ?? []) {
      const url = jiti.esmResolve(written, { parentURL: file, try: true });
      files.add(url?.startsWith("file:") ? fileURLToPath(url) : resolve(dirname(file), written));
    }
  }
}
