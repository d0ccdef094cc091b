import { joinPath } from "../system/paths.js";
import type { Workspace } from "./workspace.js";

const ROOT_FILES = ["strop.yaml", "strop.baseline.yaml"];

/** Strop's files count only at the root. In a module's folder they would look as if they did something. */
export function warnOfMisplacedFiles({ input, root, modules, warn }: Workspace): void {
  if (!input.isLocal || !warn) return;
  for (const folder of new Set(modules.map((module) => module.folder))) {
    for (const name of folder === root ? [] : ROOT_FILES) {
      const path = joinPath(folder, name);
      if (!input.tree.isFile(path)) continue;
      warn(
        `${input.display(path)} is ignored: it counts only at the workspace's root, as ${input.display(joinPath(root, name))}`,
      );
    }
  }
}
