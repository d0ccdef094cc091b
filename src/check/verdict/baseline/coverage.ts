// Decides which entries a run can speak for. It may call only those stale.
import { isWithin, joinPath, pathFrom } from "../../../system/paths.js";
import { findFiles } from "../../../workspace/module-files.js";
import type { LocalModule, Workspace } from "../../../workspace/workspace.js";
import { type CheckRun, isOfImage } from "../run.js";
import { declaringFileFinder } from "./declaring-files.js";
import type { Entry } from "./entry.js";

/** Gives whether the run would have found an entry's finding, if that still existed. */
export function coverageOf({
  workspace,
  comparesFiles,
  wasIn,
  skipsDeletedFiles,
}: CheckRun): (entry: Entry) => boolean {
  const { input, root, modules, selection } = workspace;
  const paths = selection.paths.length === 0 && input.protoFile ? [input.protoFile.path] : selection.paths;
  const { excludePaths } = selection;
  const isImage = isOfImage(workspace);
  const filesDeclaring = declaringFileFinder();

  return ({ rule, element, file = element, module = "." }) => {
    if (skipsDeletedFiles && findFiles(modules, file).length === 0) return false;
    const folder = joinPath(root, module);
    // A module that is gone is in no input but the whole workspace.
    const holders = modules.filter((each) => folderOf(workspace, each) === module);
    if (holders.length === 0)
      return !isImage && isWithin(root, input.folder) && paths.length + excludePaths.length === 0;
    if (!input.protoFile && !isWithin(folder, input.folder)) return false;
    const isWhole =
      paths.length === 0 && !excludePaths.some((path) => isWithin(path, folder) || isWithin(folder, path));
    if (isWhole) return true;
    if (comparesFiles(rule)) return false;
    const starts = isImage ? [folder] : holders.flatMap(({ roots }) => roots);
    function isSelected(path: string): boolean {
      const meets = (folders: readonly string[]): boolean =>
        folders.some((each) => starts.some((start) => isWithin(joinPath(start, path), each)));
      return (paths.length === 0 || meets(paths)) && !meets(excludePaths);
    }
    if (!isSelected(file)) return false;
    if (file === element) return true;
    return (
      holders.every((holder) => filesDeclaring(holder, element).every(isSelected)) && (wasIn?.(element, file) ?? true)
    );
  };
}

export function seesAllFiles({ input, modules, selection }: Workspace): boolean {
  const isNarrowed = input.protoFile !== undefined || selection.paths.length + selection.excludePaths.length > 0;
  return !isNarrowed && modules.every(({ folder }) => isWithin(folder, input.folder));
}

export function folderOf({ root }: Workspace, { folder }: LocalModule): string {
  return pathFrom(root, folder);
}
