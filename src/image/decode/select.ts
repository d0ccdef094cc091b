import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File, Schema } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { isWithin } from "../../system/paths.js";

/**
 * Makes the files at some import paths the targets of a decoded image, and drops what they do not import. As in buf, a
 * path can make a target of an import, and holds against an excluded folder around it.
 */
export function narrowImage(schema: Schema, paths: readonly string[], excludePaths: readonly string[]): Schema {
  if (paths.length + excludePaths.length === 0) return schema;
  const selects = (path: string, file: File): boolean =>
    isWithin(file.path, path) &&
    !excludePaths.some((excluded) => isWithin(file.path, excluded) && isWithin(excluded, path));
  const named = paths.flatMap((path) => schema.files.filter((file) => file.path === path));
  const inFolders = schema.files.filter((file) =>
    paths.length === 0 ? !file.isImport && selects(".", file) : paths.some((path) => selects(path, file)),
  );
  const targets = new Set([...named, ...inFolders]);
  const files: Draft<File>[] = inImportOrder(targets);
  for (const file of files) file.isImport = !targets.has(file);
  return { files };
}
