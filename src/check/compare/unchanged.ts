// Most of a large workspace is the same on both sides, and need be linked on neither.
import type { Snapshot } from "../../engine/snapshot.js";
import type { CurrentSide } from "./sides.js";

/** The import paths that compile to the same descriptors on both sides, as do all that they import. */
export function unchangedFiles({ files, sources: now }: CurrentSide, before: Snapshot): Set<string> {
  const unchanged = new Set<string>();
  if (now?.keys.foundation() !== before.keys.foundation()) return unchanged;

  const isSame = (path: string): boolean =>
    before.files.candidatesAt(path).length < 2 &&
    (now.files.contentOf(path) === before.files.contentOf(path) ||
      now.keys.headerOf(path).surface === before.keys.headerOf(path).surface);
  // The same tokens make the same imports, and each file comes after them.
  for (const { path, imports } of files) {
    if (imports.every((imported) => unchanged.has(imported)) && isSame(path)) unchanged.add(path);
  }
  return unchanged;
}
