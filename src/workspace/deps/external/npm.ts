import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FileTree } from "../../../system/file-tree.js";
import { ifPresent } from "../../../system/if-present.js";
import { diskTree } from "../../input/disk-tree.js";
import type { Workspace } from "../../workspace.js";
import { homeFolders, type ResolveOptions } from "./resolve-options.js";

export interface InstalledPackage {
  readonly tree: FileTree;
  readonly version: string;
}

export const NOT_INSTALLED = "the package is in no node_modules at or above the workspace; install it";

/** Looks where Node would. Its resolver is of no use here, as `exports` may hide every file of a package. */
export function findPackage(name: string, workspace: Workspace, options: ResolveOptions): InstalledPackage | undefined {
  const folder = homeFolders(workspace, options)
    .flatMap((home) => ancestors(ifPresent(home, (path) => realpathSync(path)) ?? home))
    .map((above) => join(above, "node_modules", name))
    .find((candidate) => ifPresent(candidate, (path) => statSync(path))?.isDirectory());
  return folder === undefined ? undefined : { tree: diskTree(realpathSync(folder), true), version: versionOf(folder) };
}

function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

function versionOf(folder: string): string {
  try {
    return String(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version ?? "unknown");
  } catch {
    return "unknown";
  }
}
