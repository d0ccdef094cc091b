import { posix } from "node:path";
import { compiledPaths } from "../../engine/inputs.js";
import { DOCUMENTATION_FILES, LICENSE_FILE } from "../../registry/digest.js";
import type { OutputFile } from "../../system/output/replace.js";
import { isWithin, joinPath, pathFrom } from "../../system/paths.js";
import { FileFinder } from "../../workspace/file-finder.js";
import { importableModules } from "../../workspace/sources.js";
import { selectTargets } from "../../workspace/targets.js";
import type { LocalModule, Workspace } from "../../workspace/workspace.js";

/** Of each kind, a module has the first name that exists. */
const DOCUMENTS = [DOCUMENTATION_FILES, [LICENSE_FILE]];

/** The files to export, under their import paths. The built-in well-known types are left out. */
export function exportedFiles(
  workspace: Workspace,
  { excludeImports, all }: { readonly excludeImports: boolean; readonly all: boolean },
): OutputFile[] {
  const targets = selectTargets(workspace);
  const finder = new FileFinder(importableModules(workspace));
  const files = excludeImports ? targets : compiledPaths(workspace, targets).flatMap((path) => finder.find(path));
  const schemas = files.flatMap(({ module, root, path }) => {
    const content = module.tree.read(joinPath(root, path));
    return content ? [{ path, content }] : [];
  });
  if (!all) return schemas;
  const modules = workspace.modules.filter(
    (module) => isWithin(module.folder, workspace.input.folder) || targets.some((file) => file.module === module),
  );
  return [...schemas, ...modules.flatMap((module) => documentsOf(module, workspace.root, modules.length > 1))];
}

function documentsOf(module: LocalModule, root: string, needsSuffix: boolean): OutputFile[] {
  const folders = module.bufConfig.version === "v2" ? [module.folder, root] : [module.folder];
  const suffix = needsSuffix ? `.${module.identity?.name ?? posix.basename(pathFrom(root, module.folder))}` : "";
  return DOCUMENTS.flatMap((names) => {
    for (const path of folders.flatMap((folder) => names.map((name) => joinPath(folder, name)))) {
      const content = module.tree.read(path);
      const { name, ext } = posix.parse(path);
      if (content) return [{ path: name + suffix + ext, content }];
    }
    return [];
  });
}
