// Tells whether a survey still holds, for a fraction of what a new one costs.
import { join } from "node:path";
import { joinPath } from "../../system/paths.js";
import { digest } from "../../system/util/sha1.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Document } from "../text/document.js";
import { stateOf } from "./config-stamps.js";
import { inTree } from "./homes.js";
import type { Survey } from "./survey.js";

/** The files that a survey read, and no listing shows. */
export function importedBesides(survey: Survey | undefined): ModuleFile[] {
  if (!survey) return [];
  const { files } = survey.input.compilation;
  const imported = survey.analysis.files.flatMap(({ path }) =>
    files.isTarget(path) ? [] : (files.fileAt(path) ?? []),
  );
  return imported.filter(({ module }) => module.identity?.commit === undefined);
}

/** Opening a file changes nothing, as long as it reads as on disk. */
export function stateOfFiles(
  { input }: Workspace,
  files: readonly ModuleFile[],
  documents: readonly Document[],
): string {
  const stamps = files.map(({ module: { tree }, root, path }) => {
    const place = joinPath(root, path);
    return `${place} ${stateOf(tree.layer?.base ?? tree, place)}`;
  });
  const unsaved = documents.filter(
    (each) => !each.bytes("typed").equals(input.tree.read(inTree(each.path)) ?? new Uint8Array()),
  );
  return digest([...stamps, ...unsaved.map(({ path, source }) => join(path, digest(source.text)))].join("\n"));
}
