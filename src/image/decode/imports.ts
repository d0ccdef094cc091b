import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File } from "../../compiler/schema/model.js";
import { Failure } from "../../system/failure.js";

/** Links each import to its file, where that is present, and puts each file after its imports. */
export function linkImports(files: readonly File[]): File[] {
  const byPath = new Map<string, File>();
  for (const file of files) {
    if (byPath.has(file.path)) throw new Failure(`the file "${file.path}" is in it twice`);
    byPath.set(file.path, file);
  }
  for (const { imports } of files) for (const entry of imports) entry.file = byPath.get(entry.path);
  const ordered = inImportOrder(files);
  const earlier = new Set<File>();
  for (const file of ordered) {
    const later = file.imports.find((entry) => entry.file && !earlier.has(entry.file));
    if (later) throw new Failure(`"${file.path}" imports "${later.path}", which leads back to it`);
    earlier.add(file);
  }
  return ordered;
}

/** The files that may use types which are not here: an import is left out, or one that an import passes on. */
export function filesLackingImports(ordered: readonly File[]): Set<File> {
  const lacking = new Set<File>();
  const passingOn = new Set<File>();
  for (const file of ordered) {
    for (const { file: imported, modifier } of file.imports) {
      if (modifier === "option" || (imported && !passingOn.has(imported))) continue;
      lacking.add(file);
      if (modifier === "public") passingOn.add(file);
    }
  }
  return lacking;
}
