// Which file a name stands for depends on more than that file: on links, manifests, and files that are not there.
import { existsSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { loader } from "./loader.js";
import type { Notes } from "./notes.js";

/** Built-in modules that reach nothing outside the process, or whose ways out are observed. */
const OBSERVED =
  /^(node:)?(assert|buffer|console|constants|crypto|events|fs|module|os|path|perf_hooks|process|punycode|querystring|readline|stream|string_decoder|timers|tty|url|util|vm|zlib)(\/|$)/;
const PACKAGE_NAME = /^(@[^/]+\/)?[^./][^/]*/;

export function noteBuiltin(notes: Notes, name: string): void {
  if (isBuiltin(name) && !OBSERVED.test(name)) notes.add("unseen", name);
}

/** All that `require` may try in these folders. */
export function noteSearch(notes: Notes, request: string, folders: readonly string[]): void {
  const exists = (path: string): boolean => {
    notes.add("place", path);
    return notes.unobserved(() => existsSync(path));
  };
  const packageName = isAbsolute(request) ? undefined : PACKAGE_NAME.exec(request)?.[0];
  for (const folder of isAbsolute(request) ? [""] : folders.filter(exists)) {
    const base = resolve(folder, request);
    const stems = exists(base) ? [base, join(base, "index")] : [base];
    for (const stem of stems) for (const extension of Object.keys(loader._extensions)) exists(stem + extension);
    if (stems.length > 1) notes.add("content", join(base, "package.json"));
    if (packageName && exists(join(folder, packageName)))
      notes.add("content", join(folder, packageName, "package.json"));
  }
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
