import type { OpenOptions } from "../../system/open-options.js";
import { joinPath, upwards } from "../../system/paths.js";
import { withDependencies } from "../borrowing.js";
import { openLocal } from "../input/local.js";
import type { DependencyModule } from "../workspace.js";
import { onlyLends, openFolder } from "./lock-owner.js";
import { lockedExternal, openVendor } from "./resolve.js";

/** The strop.yaml dependencies of the current folder, if it has no schemas that they could be meant for. */
export async function lentDependencies(given: OpenOptions): Promise<readonly DependencyModule[]> {
  // Flags such as --config and --path are about the input.
  const { cwd, env, signal, offline, warn } = given;
  const options = { cwd, env, signal, offline, warn };
  const here = openLocal({ format: "dir", path: "." }, options);
  if (![...upwards(here.folder)].some((folder) => here.tree.isFile(joinPath(folder, "strop.yaml")))) return [];
  const workspace = await openFolder(".", options);
  if (!onlyLends(workspace)) return [];
  const modules = await lockedExternal(workspace, await openVendor(workspace, false), options);
  return withDependencies({ ...workspace, modules: [] }, modules).dependencies;
}
