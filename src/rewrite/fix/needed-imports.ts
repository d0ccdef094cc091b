// The compiler calls an import unused when only a string in an option needs it, but the option's reader would miss it.
import { groupBy } from "../../system/util/group-by.js";
import type { IndexedFile } from "./names/indexed-file.js";
import type { NameIndex, StringUse } from "./names/name-index.js";
import type { IndexedImport } from "./names/record.js";

type MayFollow = (entry: IndexedImport, from: IndexedFile) => boolean;

/** The imports that lead from a file to what its strings name, each with a use that needs it. Complete only for `files`. */
export function neededImports(files: Iterable<IndexedFile>, names: NameIndex): Map<IndexedImport, StringUse> {
  const needed = new Map<IndexedImport, StringUse>();
  for (const file of withImporters(files, names)) {
    const homes = new Set([file]);
    for (const use of names.stringUsesIn(file)) {
      const home = use.target.file;
      if (homes.has(home)) continue;
      homes.add(home);
      const routeBy = (mayFollow: MayFollow): IndexedImport[] | undefined => routeTo(home, file, mayFollow, names);
      // Some readers see only what the compiler would, and others everything that is imported at any depth.
      const isVisible: MayFollow = (entry, from) => from === file || entry.modifier === "public";
      const route =
        routeBy((entry, from) => isVisible(entry, from) && !entry.isUnused) ??
        routeBy(isVisible) ??
        routeBy(({ isUnused }) => !isUnused) ??
        routeBy(() => true);
      for (const entry of route ?? []) if (!needed.has(entry)) needed.set(entry, use);
    }
  }
  return needed;
}

/** At any depth, and in image order. */
function withImporters(files: Iterable<IndexedFile>, names: NameIndex): IndexedFile[] {
  const found = new Set(files);
  if (found.size === 0) return [];
  const importers = groupBy(names.files.values(), ({ links }) => links.imports.map(({ path }) => path));
  for (const { path } of found) for (const importer of importers.get(path) ?? []) found.add(importer);
  return [...names.files.values()].filter((file) => found.has(file));
}

/** The shortest chain of imports that may all be followed. */
function routeTo(
  goal: IndexedFile,
  start: IndexedFile,
  mayFollow: MayFollow,
  { files }: NameIndex,
): IndexedImport[] | undefined {
  const reachedBy = new Map<IndexedFile, { entry: IndexedImport; from: IndexedFile } | undefined>([[start, undefined]]);
  for (const from of reachedBy.keys()) {
    for (const entry of from.links.imports) {
      const imported = files.get(entry.path);
      if (imported && !reachedBy.has(imported) && mayFollow(entry, from)) reachedBy.set(imported, { entry, from });
    }
    if (!reachedBy.has(goal)) continue;
    const route: IndexedImport[] = [];
    for (let step = reachedBy.get(goal); step; step = reachedBy.get(step.from)) route.push(step.entry);
    return route;
  }
  return undefined;
}
