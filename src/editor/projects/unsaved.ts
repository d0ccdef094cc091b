// A workspace with the editor's text in place of the disk's.
import { isWithin, pathFrom } from "../../system/paths.js";
import { layeredTree } from "../../workspace/input/layered-tree.js";
import { isTargetable, type ModuleFile } from "../../workspace/module-files.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Document, Form } from "../text/document.js";
import { inTree } from "./homes.js";

export function withUnsaved(workspace: Workspace, documents: readonly Document[], form: Form): Workspace {
  return withChanges(workspace, new Map(documents.map((document) => [inTree(document.path), document.bytes(form)])));
}

export function withChanges(workspace: Workspace, changes: ReadonlyMap<string, Uint8Array | undefined>): Workspace {
  const { input } = workspace;
  const tree = layeredTree(input.tree, changes);
  return { ...workspace, input: { ...input, tree }, modules: workspace.modules.map((module) => ({ ...module, tree })) };
}

/** An open file as a file of the module around it, even if that excludes it. */
export function moduleFileAt({ modules }: Workspace, path: string): ModuleFile | undefined {
  const place = inTree(path);
  const around = modules.flatMap((module) =>
    module.roots.flatMap((root) =>
      isWithin(place, root) ? { module, root, path: pathFrom(root, place), displayPath: path } : [],
    ),
  );
  return around.find(({ module }) => isTargetable(module, place)) ?? around[0];
}

/** Whether the command line would check the file. */
export function isTarget({ module, displayPath }: ModuleFile): boolean {
  return isTargetable(module, inTree(displayPath));
}
