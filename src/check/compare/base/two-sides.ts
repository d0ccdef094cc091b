import type { FileTree } from "../../../system/file-tree.js";
import { joinPath } from "../../../system/paths.js";
import type { Base } from "../../../workspace/input/git/base.js";
import type { ModuleFile } from "../../../workspace/module-files.js";
import type { Workspace } from "../../../workspace/workspace.js";
import type { PreviousOptions } from "../previous.js";

/** The merge base and the work tree. A path means the same place in both. */
export interface Sides {
  readonly base: Base;
  readonly today: Workspace;
  /** The schemas of all of today's modules. */
  readonly files: readonly ModuleFile[];
  readonly options: PreviousOptions;
  warn(message: string): void;
}

const MOST_NAMED = 3;

export function placeOf({ root, path }: ModuleFile): string {
  return joinPath(root, path);
}

export function schemasIn(tree: FileTree, folder: string): string[] {
  return tree.walk(folder, { keepsFile: (path) => path.endsWith(".proto"), entersFolder: () => true });
}

/** The first few paths, for a message. */
export function some(paths: readonly string[], { input }: Workspace): string {
  const named = paths.slice(0, MOST_NAMED).map((path) => `"${input.display(path)}"`);
  return named.join(", ") + (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "");
}
