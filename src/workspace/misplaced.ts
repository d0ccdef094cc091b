import { joinPath } from "../system/paths.js";
import { isConfigured } from "./config-files.js";
import { isInstalled } from "./exclusions.js";
import type { ModuleFile } from "./module-files.js";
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

/** As in buf, a module takes in the schemas of installed packages, whose errors and findings then puzzle. */
export function warnOfInstalledSchemas(workspace: Workspace, targets: readonly ModuleFile[]): void {
  const installed = targets.find(({ path }) => isInstalled(path));
  if (!installed || !workspace.input.isLocal) return;
  const cure = isConfigured(workspace)
    ? 'list that folder under "excludes" in buf.yaml'
    : '"strop init" writes a buf.yaml that excludes that folder';
  workspace.warn?.(`${installed.displayPath} is under node_modules, yet counts as a schema of your own; ${cure}`);
}
