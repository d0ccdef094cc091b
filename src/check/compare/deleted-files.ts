// Breaks that have no place, because their file is gone from the module that was compared.
import type { BreakingFinding } from "../../breaking/finding.js";
import type { SelectedInput } from "../../engine/inputs.js";
import { joinPath } from "../../system/paths.js";
import { findFiles } from "../../workspace/module-files.js";
import { folderOf, type Pair } from "./pair.js";

/** `targets` are the import paths of the earlier files that the module in `comparedFolder` was compared with. */
type Attribute = (
  findings: readonly BreakingFinding[],
  comparedFolder: string,
  targets: ReadonlySet<string>,
) => BreakingFinding[];

/** Says which module lost each file, and drops the excluded files that are merely no longer imported. */
export function deletedFileAttributor({ workspace }: SelectedInput, pairs: readonly Pair[]): Attribute {
  const owners = new Map(pairs.flatMap((pair) => pair.previous.files.map(({ path }) => [path, folderOf(pair)])));
  return (findings, comparedFolder, targets) =>
    findings.flatMap((finding) => {
      if (finding.path !== undefined) return finding;
      const { key } = finding;
      const [survivor] = findFiles(workspace.modules, key.file);
      const owner = owners.get(key.file);
      if (!survivor) return { ...finding, key: { ...key, module: owner ?? comparedFolder } };
      const isExcluded = survivor.module.isExcluded?.(joinPath(survivor.root, key.file));
      if (isExcluded && !targets.has(key.file)) return [];
      // Accepting that a file moved, or is no longer imported, must not accept its deletion.
      const detail = [key.detail, "still in the workspace"].filter(Boolean).join(", ");
      return { ...finding, key: { ...key, module: comparedFolder, detail } };
    });
}
