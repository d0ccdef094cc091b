// The `plugins` of strop.yaml: commands that run in place of remote plugins.
import { resolve } from "node:path";
import type { Command, RemoteGenPlugin } from "../../config/gen/gen-config.js";
import { commandOf, REMOTE_NAME } from "../../config/gen/plugins.js";
import { formatModuleName } from "../../config/module-name.js";
import type { Setting } from "../../config/setting.js";
import type { StropYaml } from "../../config/strop-yaml.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin, joinPath, pathFrom, upwards } from "../../system/paths.js";
import type { ProgramContext } from "../../system/program/context.js";
import { ConfigFiles } from "../../workspace/config-files.js";
import { discoverLayout } from "../../workspace/discover.js";
import type { Input } from "../../workspace/input/input.js";
import { openLocal } from "../../workspace/input/local.js";
import { isVendored } from "../../workspace/vendored.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Plugin } from "../plugin.js";
import { openPlugin } from "../plugins/open.js";

interface StandIn {
  readonly command: Command;
  /** That of its strop.yaml, absolute. */
  readonly folder: string;
}

/** By the plugin's name as written. An entry runs a program, so only the user's own files count. */
export function findStandIns(workspace: Workspace, options: OpenOptions): Map<string, StandIn> {
  const here = openLocal({ format: "dir", path: "." }, options);
  const read = (settings: Setting<StropYaml> | undefined, root: string): [string, StandIn][] =>
    settings ? readStandIns(settings, resolve(options.cwd, here.display(root))) : [];
  const { settings, root } = workspace;
  const isOwn = isOwnWorkspace(workspace, here);
  if (!isOwn && settings?.value.plugins) {
    options.warn?.(`${settings.get("plugins").place}: "plugins" is ignored, as this input is not your own workspace`);
  }
  const current = currentRoot(here);
  return new Map([
    ...(isOwn ? read(settings, root) : []),
    ...(current === undefined ? [] : read(new ConfigFiles(here).stropYaml(current), current)),
  ]);
}

/** An entry with the plugin's version wins over one without. */
export function openStandIn(
  { name, remote }: RemoteGenPlugin,
  standIns: ReadonlyMap<string, StandIn>,
  { env }: ProgramContext,
): Plugin | undefined {
  const standIn = standIns.get(name) ?? standIns.get(formatModuleName(remote));
  if (!standIn) return undefined;
  const { command, folder: cwd } = standIn;
  const plugin = openPlugin({ kind: "local", name, command }, { cwd, env });
  return (requests, run) => plugin(requests, { ...run, cwd });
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

function readStandIns(settings: Setting<StropYaml>, folder: string): [string, StandIn][] {
  const plugins = settings.get("plugins");
  return Object.entries(plugins.value ?? {}).map(([name, written]) => {
    const command = commandOf(written);
    if (!REMOTE_NAME.test(name))
      throw plugins
        .get(name)
        .failure(`"${name}" must have the form registry/owner/name or registry/owner/name:version`);
    if (!command) throw plugins.get(name).failure(`"${name}" needs a command`);
    return [name, { command, folder }];
  });
}
