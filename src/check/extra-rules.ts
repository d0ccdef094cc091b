// Rules that a workspace adds to the built-in ones. They are loaded once, and then travel with the workspace.
import type { Workspace } from "../workspace/workspace.js";
import type { ExtraRules } from "./catalog.js";

export interface RuleLoadOptions {
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv | undefined;
  readonly signal?: AbortSignal | undefined;
}

/**
 * Sets `extraRules`, which selection, severities, baselines and reports all read. It runs the user's code, so only
 * the input that is being checked may come here, never an earlier version.
 */
export async function withExtraRules(workspace: Workspace, _options: RuleLoadOptions): Promise<Workspace> {
  if (workspace.extraRules) return workspace;
  const extraRules: ExtraRules[] = [];
  return { ...workspace, extraRules };
}

/** The extra rules of the workspace in the current folder, for commands that take no input. */
export async function extraRulesHere(
  options: RuleLoadOptions & { readonly config?: string | undefined },
): Promise<readonly ExtraRules[]> {
  const { imageWorkspace } = await import("../workspace/image.js");
  const { extraRules = [] } = await withExtraRules(await imageWorkspace(options), options);
  return extraRules;
}
