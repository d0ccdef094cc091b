// The `plugins` of strop.yaml: commands that run in place of remote plugins.
import type { Command, RemoteGenPlugin } from "../../config/gen/gen-config.js";
import { commandOf, REMOTE_NAME } from "../../config/gen/plugins.js";
import { formatModuleName } from "../../config/module-name.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { ProgramContext } from "../../system/program/context.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { OwnSettings } from "../own-settings.js";
import type { Plugin } from "../plugin.js";
import { openPlugin } from "../plugins/open.js";

interface StandIn {
  readonly command: Command;
  /** That of its strop.yaml, absolute. */
  readonly folder: string;
}

/** By the plugin's name as written. */
export function findStandIns(
  workspace: Workspace,
  own: readonly OwnSettings[],
  options: OpenOptions,
): Map<string, StandIn> {
  const { settings } = workspace;
  if (settings?.value.plugins && !own.some((each) => each.settings === settings)) {
    options.warn?.(`${settings.get("plugins").place}: "plugins" is ignored, as this input is not your own workspace`);
  }
  return new Map(own.flatMap(readStandIns));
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

function readStandIns({ settings, folder }: OwnSettings): [string, StandIn][] {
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
