// The `plugins` of strop.yaml: commands and generators of protoc that run in place of remote plugins.
import type { LocalSource, RemoteGenPlugin } from "../../config/gen/gen-config.js";
import { commandOf, REMOTE_NAME } from "../../config/gen/plugins.js";
import { formatModuleName } from "../../config/module-name.js";
import { isCommandEntry, type StandInEntry } from "../../config/strop-yaml.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { ProgramContext } from "../../system/program/context.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { OwnSettings } from "../own-settings.js";
import type { Plugin } from "../plugin.js";
import { openPlugin } from "../plugins/open.js";

interface StandIn {
  /** Without a name, it goes by the remote plugin's. */
  readonly source: LocalSource & { readonly name?: string };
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
  const { source, folder: cwd } = standIn;
  const plugin = openPlugin({ name, ...source }, { cwd, env });
  return (requests, run) => plugin(requests, { ...run, cwd });
}

function readStandIns({ settings, folder }: OwnSettings): [string, StandIn][] {
  const plugins = settings.get("plugins");
  return Object.entries(plugins.value ?? {}).map(([name, written]) => {
    if (!REMOTE_NAME.test(name))
      throw plugins
        .get(name)
        .failure(`"${name}" must have the form registry/owner/name or registry/owner/name:version`);
    const source = sourceOf(written);
    if (!source) throw plugins.get(name).failure(`"${name}" needs a command, or the name of a generator`);
    return [name, { source, folder }];
  });
}

function sourceOf(entry: StandInEntry): StandIn["source"] | undefined {
  if (isCommandEntry(entry)) {
    const command = commandOf(entry);
    return command && { kind: "local", command };
  }
  const { protoc_builtin: name, protoc_path: path } = entry;
  return name ? { kind: "named", name, protocPath: commandOf(path) } : undefined;
}
