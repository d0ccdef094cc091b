import type { GenPlugin } from "../../config/gen/gen-config.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { OwnSettings } from "../own-settings.js";
import type { Plugin } from "../plugin.js";
import { type RemoteOptions, RemoteRunner } from "./runner.js";
import { findStandIns, openStandIn } from "./stand-ins.js";

/** The remote plugins among these, for one input. Each runs on its registry, unless strop.yaml has a command for it. */
export function openRemotePlugins(
  configs: readonly GenPlugin[],
  workspace: Workspace,
  own: readonly OwnSettings[],
  options: RemoteOptions,
): Map<GenPlugin, Plugin> {
  const standIns = findStandIns(workspace, own, options);
  const runner = new RemoteRunner(options);
  const remote = configs.filter((config) => config.kind === "remote");
  return new Map(remote.map((config) => [config, openStandIn(config, standIns, options) ?? runner.open(config)]));
}
