// Sorts the older configs into what builds together today: each buf.work.yaml with its modules, and each lone module.

import type { SourceFile } from "../../compiler/source/source-file.js";
import { readBufWorkYaml } from "../../config/buf-work-yaml.js";
import { readBufYaml } from "../../config/buf-yaml.js";
import { Failure } from "../../system/failure.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { joinPath, upwards } from "../../system/paths.js";
import { ConfigFiles } from "../../workspace/config-files.js";
import { openLocal } from "../../workspace/input/local.js";
import type { Warn } from "./modules.js";
import { sourceIn } from "./source-in.js";
import { MODULE_FILES, type Targets, WORKSPACE_FILES } from "./targets.js";
import type { Territory } from "./territory.js";

/** Folders are paths from the current folder. */
export interface OldRoot {
  readonly folder: string;
  /** Absent for a lone module. */
  readonly workFile: SourceFile | undefined;
  readonly modules: readonly string[];
}

export function findOldRoots(
  tree: FileTree,
  targets: Targets,
  territory: Territory,
  warn: Warn,
  options: OpenOptions,
): OldRoot[] {
  const workspaces = targets.workspaces.flatMap((folder): OldRoot[] => {
    const workFile = sourceIn(tree, folder, WORKSPACE_FILES);
    if (workFile)
      return [{ folder, workFile, modules: readBufWorkYaml(workFile).map((path) => joinPath(folder, path)) }];
    if (isMigrated(tree, folder)) return [];
    throw new Failure(`${joinPath(folder, "buf.work.yaml")}: no such file, looked for because of --workspace`);
  });
  const listed = new Set(workspaces.flatMap(({ modules }) => modules.map((folder) => territory.target(folder))));

  function standsAlone(folder: string): boolean {
    const owner = listingWorkspace(folder, options);
    if (!owner) return true;
    const config = sourceIn(tree, folder, MODULE_FILES)?.displayPath;
    // A workspace in or below the current folder has had its turn before the repositories that it lists.
    if (!owner.isV2 && (territory.folder === "." || owner.folder.startsWith(".."))) {
      throw new Failure(
        `"${folder}" is a module of the buf.work.yaml in "${owner.folder}", which cannot list a v2 module; ` +
          "migrate that workspace instead",
      );
    }
    if (config) warn(`${config} stays as it is, since the workspace in "${owner.folder}" lists that module`);
    return false;
  }
  const lone = targets.modules
    .filter((folder) => !listed.has(territory.target(folder)) && !isMigrated(tree, folder))
    .filter(standsAlone);
  return [...workspaces, ...lone.map((folder) => ({ folder, workFile: undefined, modules: [folder] }))];
}

export function isMigrated(tree: FileTree, folder: string): boolean {
  const source = sourceIn(tree, folder, MODULE_FILES);
  return source !== undefined && readBufYaml(source).version === "v2";
}

/** The workspace further up that has this very folder as a module. It may be above the current folder. */
function listingWorkspace(path: string, options: OpenOptions): { folder: string; isV2: boolean } | undefined {
  const input = openLocal({ format: "dir", path }, options);
  const files = new ConfigFiles(input);
  for (const folder of [...upwards(input.folder)].slice(1)) {
    try {
      const config = files.bufYaml(folder);
      const isV2 = config?.version === "v2";
      const modules = isV2 ? config.modules.map((each) => joinPath(folder, each.path)) : files.workDirectories(folder);
      if (modules?.includes(input.folder)) return { folder: input.display(folder), isV2 };
    } catch (error) {
      // A config that cannot be read governs nothing, and its own migration says what is wrong.
      if (!(error instanceof Failure)) throw error;
    }
  }
  return undefined;
}
