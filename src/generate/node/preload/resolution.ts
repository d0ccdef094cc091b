// Which file a name stands for depends on more than that file: on links, manifests, and files that are not there.
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { loader } from "./loader.js";
import { exportedAs, type Manifest, manifestAt } from "./manifests.js";
import type { Notes } from "./notes.js";

/** Built-in modules that reach nothing outside the process, or whose ways out are observed. */
const OBSERVED =
  /^(node:)?(assert|buffer|console|constants|crypto|events|fs|module|os|path|perf_hooks|process|punycode|querystring|readline|stream|string_decoder|timers|tty|url|util|zlib)(\/|$)/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^./][^/]*/;

export function noteBuiltin(notes: Notes, name: string): void {
  if (isBuiltin(name) && !OBSERVED.test(name)) notes.add("unseen", name);
}

/** All that `require` may try in these folders. */
export function noteSearch(notes: Notes, request: string, folders: readonly string[]): void {
  const packageName = isAbsolute(request) ? undefined : PACKAGE_NAME.exec(request)?.[0];
  for (const folder of isAbsolute(request) ? [""] : folders.filter((each) => exists(notes, each))) {
    const base = resolve(folder, request);
    const main = noteSpellings(notes, base) ? manifestIn(notes, base)?.main : undefined;
    if (typeof main === "string") noteSpellings(notes, resolve(base, main));
    if (!packageName || !exists(notes, join(folder, packageName))) continue;
    const exports = manifestIn(notes, join(folder, packageName))?.exports;
    for (const target of exportedAs(`.${request.slice(packageName.length)}`, exports)) {
      notes.add("place", join(folder, packageName, target));
    }
  }
}

/** The path with each extension, and as a folder with an index. Gives whether it exists as it is written. */
function noteSpellings(notes: Notes, path: string): boolean {
  const isThere = exists(notes, path);
  for (const stem of isThere ? [path, join(path, "index")] : [path]) {
    for (const extension of Object.keys(loader._extensions)) notes.add("place", stem + extension);
  }
  return isThere;
}

function exists(notes: Notes, path: string): boolean {
  notes.add("place", path);
  return notes.unobserved(() => existsSync(path));
}

function manifestIn(notes: Notes, folder: string): Manifest | undefined {
  const path = join(folder, "package.json");
  notes.add("content", path);
  return notes.unobserved(() => manifestAt(path));
}

/** The file, and the manifest that says how to read it and its imports. */
export function noteModule(notes: Notes, path: string): void {
  notes.add("content", path);
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) {
    const manifest = join(dirname(inner), "package.json");
    notes.add("content", manifest);
    if (notes.unobserved(() => existsSync(manifest))) return;
  }
}

/** For the specifier of an `import`, and again for the URL that it resolves to. */
export function noteImport(notes: Notes, specifier: string, parentUrl: string | undefined): void {
  try {
    noteSpecifier(notes, specifier, parentUrl);
  } catch {
    // A URL that is no path is for Node to complain about.
    notes.add("unseen", specifier);
  }
}

function noteSpecifier(notes: Notes, specifier: string, parentUrl: string | undefined): void {
  if (isBuiltin(specifier)) {
    noteBuiltin(notes, specifier);
  } else if (isAbsolute(specifier) || /^(file:|\.\.?\/)/.test(specifier)) {
    const path = isAbsolute(specifier) ? specifier : fileURLToPath(new URL(specifier, parentUrl));
    notes.add("place", path);
    noteModule(notes, path);
  } else if (parentUrl?.startsWith("file:") && !specifier.includes(":")) {
    noteSearch(notes, specifier, loader._nodeModulePaths(dirname(fileURLToPath(parentUrl))));
  } else if (!specifier.startsWith("data:")) {
    notes.add("unseen", specifier);
  }
}
