import { statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { quietly } from "../../system/errors.js";
import { joinPath, upwards } from "../../system/paths.js";
import { ConfigFiles } from "../config-files.js";
import type { Workspace } from "../workspace.js";
import { openInput } from "./input.js";
import type { LoadOptions } from "./workspace.js";

export interface SettingsAbove extends Pick<Workspace, "settings" | "root"> {
  /** The file's path in the tree that `root` is in. */
  readonly path: string;
}

/** The nearest strop.yaml above a file that need not exist, as an editor's text need not. No buf.yaml is read. */
export async function settingsAbove(file: string, options: LoadOptions): Promise<SettingsAbove> {
  const { cwd } = options;
  const isFolder = (path: string): boolean => quietly(() => statSync(resolve(cwd, path)).isDirectory()) === true;
  let folder = dirname(file);
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const input = await openInput({ format: "dir", path: folder }, options);
  const path = joinPath(input.folder, relative(resolve(cwd, folder), resolve(cwd, file)).replaceAll(sep, "/"));
  const root = [...upwards(input.folder)].find((each) => input.tree.isFile(joinPath(each, "strop.yaml")));
  return {
    path,
    root: root ?? input.folder,
    settings: root === undefined ? undefined : new ConfigFiles(input).stropYaml(root),
  };
}
