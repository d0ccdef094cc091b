// Rules that a workspace adds to the built-in ones. They are loaded once, and then travel with the workspace.

import type { ExtraRules } from "../config/rules/catalog.js";
import type { PluginHost } from "../config/rules/plugin.js";
import { Failure } from "../system/failure.js";
import { ConfigFiles } from "../workspace/config-files.js";
import { discoverLayout } from "../workspace/discover.js";
import { hasPlugins, publishedPolicies } from "../workspace/policies.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Session } from "./session.js";

export interface RuleLoadOptions extends PluginHost {
  readonly noCache?: boolean | undefined;
  readonly beforeCustomRules?: Session["beforeCustomRules"];
}

/**
 * Sets `extraRules`, which selection, severities, baselines and reports all read. It runs the user's code, so only
 * the input that is being checked may come here, never an earlier version.
 */
export async function withExtraRules(given: Workspace, options: RuleLoadOptions): Promise<Workspace> {
  if (given.extraRules) return given;
  const workspace = await withPublishedPolicies(given, options);
  const extraRules: ExtraRules[] = [];
  if (hasPlugins(workspace)) {
    const { loadPlugins } = await import("./plugins/load.js");
    extraRules.push(...(await loadPlugins(workspace, options)));
  }
  if (workspace.settings?.value.rules?.length) {
    await options.beforeCustomRules?.();
    const { loadCustomRules } = await import("./custom/load.js");
    extraRules.push(...(await loadCustomRules(workspace, extraRules, options)));
  }
  return addRules(workspace, extraRules);
}

/** Of the custom rules among them, those that strop.yaml turns off will not run. */
export async function addRules(given: Workspace, added: readonly ExtraRules[]): Promise<Workspace> {
  const workspace = { ...given, extraRules: [...(given.extraRules ?? []), ...added] };
  if (added.length === 0 || !Object.values(given.settings?.value.severity ?? {}).includes("off")) return workspace;
  return (await import("./verdict/grades.js")).withOffRulesIdle(workspace);
}

async function withPublishedPolicies(workspace: Workspace, options: RuleLoadOptions): Promise<Workspace> {
  if (publishedPolicies(workspace).length === 0) return workspace;
  const { lockedPolicies } = await import("../workspace/deps/checks/locked.js");
  return { ...workspace, publishedPolicies: await lockedPolicies(workspace, options) };
}

/** The workspace in the current folder with its extra rules, for commands that take no input. */
export async function workspaceHere(
  options: RuleLoadOptions & { readonly config?: string | undefined },
): Promise<Workspace> {
  const { imageWorkspace } = await import("../workspace/open/image.js");
  return withExtraRules(withSettingsAbove(await imageWorkspace(options)), options);
}

/** From a module's folder, strop.yaml is further up. */
function withSettingsAbove(here: Workspace): Workspace {
  try {
    const { root } = discoverLayout(here.input, [], undefined);
    const settings = new ConfigFiles(here.input).stropYaml(root);
    return settings?.value.rules ? { ...here, root, settings } : here;
  } catch (error) {
    // A fault in a config further up does not keep the built-in rules from being listed.
    if (error instanceof Failure) return here;
    throw error;
  }
}
