import { isWithin, pathFrom } from "../system/paths.js";
import { configFolders, isConfigured } from "./config-files.js";
import { listFiles } from "./module-files.js";
import type { Workspace } from "./workspace.js";

/**
 * A git input starts at the top of its repository, wherever the command runs. Gives a warning if a folder further down
 * was probably meant, as the errors that follow would not tell. `today` is the input that it is compared with.
 */
export function missingSubdir(workspace: Workspace, today?: Workspace): string | undefined {
  const { input, isConfigGiven, selection } = workspace;
  if (!input.commit || input.folder !== "." || isConfigGiven || selection.paths.length > 0) return undefined;
  const folder = (today && folderOfToday(workspace, today)) ?? configBelow(workspace, today);
  if (folder === undefined) return undefined;
  return `the git input has no "subdir", so all of the repository is read; for the schemas in "${folder}", add subdir=${folder} after its "#"`;
}

function folderOfToday(workspace: Workspace, { input }: Workspace): string | undefined {
  const top = workspace.input.commit?.workTree;
  if (top === undefined || !input.isLocal || input.protoFile || input.folder === top) return undefined;
  if (!isWithin(input.folder, top)) return undefined;
  const folder = pathFrom(top, input.folder);
  const hasSchemas = workspace.input.tree.walk(folder, { keepsFile: () => true, entersFolder: () => true }).length > 0;
  const reachesFurther = workspace.modules.some((each) => !isWithin(each.folder, folder) && listFiles(each).length > 0);
  return hasSchemas && reachesFurther ? folder : undefined;
}

function configBelow(workspace: Workspace, today: Workspace | undefined): string | undefined {
  if (isConfigured(workspace) || (today && !isConfigured(today))) return undefined;
  return configFolders(workspace.input.tree, ".")[0];
}
