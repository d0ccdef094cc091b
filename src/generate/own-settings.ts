// The strop.yaml files that may say how plugins run. That runs programs, so only the user's own count.
import { resolve } from "node:path";
import type { Setting } from "../config/setting.js";
import type { StropYaml } from "../config/strop-yaml.js";
import type { OpenOptions } from "../system/open-options.js";
import { isWithin, joinPath, pathFrom, upwards } from "../system/paths.js";
import { ConfigFiles } from "../workspace/config-files.js";
import { discoverLayout } from "../workspace/discover.js";
import type { Input } from "../workspace/input/input.js";
import { openLocal } from "../workspace/input/local.js";
import { isVendored } from "../workspace/vendored.js";
import type { Workspace } from "../workspace/workspace.js";

export interface OwnSettings {
  readonly settings: Setting<StropYaml>;
  /** That of the file, absolute. */
  readonly folder: string;
}

/** That of the input's workspace, and then the one that wins over it: that of the current folder. */
export function findOwnSettings(workspace: Workspace, options: OpenOptions): OwnSettings[] {
  const here = openLocal({ format: "dir", path: "." }, options);
  const at = (root: string, settings: Setting<StropYaml> | undefined): OwnSettings[] =>
    settings ? [{ settings, folder: resolve(options.cwd, here.display(root)) }] : [];
  const current = currentRoot(here);
  return [
    ...(isOwnWorkspace(workspace, here) ? at(workspace.root, workspace.settings) : []),
    ...(current === undefined ? [] : at(current, new ConfigFiles(here).stropYaml(current))),
  ];
}

/** On disk, around the current folder or below it, and not put there by a package manager. */
function isOwnWorkspace({ input, root }: Workspace, here: Input): boolean {
  if (!input.isLocal || input.tree.disk?.top !== here.tree.disk?.top) return false;
  if (isWithin(here.folder, root)) return true;
  if (!isWithin(root, here.folder)) return false;
  const below = pathFrom(here.folder, root);
  return !isVendored(below) && !below.split("/").includes("node_modules");
}

/** The folder of the strop.yaml that is here, or else at the root of the workspace that this folder is in. */
function currentRoot(here: Input): string | undefined {
  const nearest = [...upwards(here.folder)].find((folder) => here.tree.isFile(joinPath(folder, "strop.yaml")));
  return nearest === undefined || nearest === here.folder ? nearest : discoverLayout(here, [], undefined).root;
}
