// What leaves the selected files may live on in the rest of the workspace, and then it has moved and is not gone.
import { SchemaIndex, topLevelOf } from "../../breaking/schema-index.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File, Schema } from "../../compiler/schema/model.js";
import { isWithin } from "../../system/paths.js";
import { listFiles, readFile } from "../../workspace/module-files.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CurrentSide } from "./sides.js";

/** Adds the files outside the selection that now declare something of `earlier`. Their errors are nobody's concern here. */
export function withNewHomes(linked: Schema, earlier: readonly File[], current: CurrentSide): Schema {
  const { workspace, sources, filesByPath } = current;
  if (!sources || isAllSelected(workspace)) return linked;
  const index = SchemaIndex.of(linked);
  const lost = earlier.flatMap(topLevelOf).filter(({ kind, fullName }) => !index.find(kind, fullName));
  if (lost.length === 0) return linked;

  const lostNames = new Set(lost.map(({ fullName }) => fullName));
  const homes = workspace.modules
    .flatMap((module) => listFiles(module))
    .filter((file) => {
      // Searching a text is far cheaper than compiling it.
      const text = filesByPath.has(file.path) ? "" : readFile(file).text;
      return lost.some(({ name, file }) => text.includes(file.package) && text.includes(name));
    })
    .flatMap(({ path }) => sources.fileAt(path) ?? [])
    .flatMap(({ file, isSound }) => (isSound ? file : []))
    .filter((file) => topLevelOf(file).some(({ fullName }) => lostNames.has(fullName)));
  return { ...linked, files: [...linked.files, ...inImportOrder(homes).filter(({ path }) => !index.file(path))] };
}

function isAllSelected({ input, modules, selection }: Workspace): boolean {
  const isNarrowed = input.protoFile !== undefined || selection.paths.length + selection.excludePaths.length > 0;
  return !isNarrowed && modules.every(({ folder }) => isWithin(folder, input.folder));
}
