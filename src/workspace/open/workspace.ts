import { type ConfigureOptions, workspaceIn } from "../configure.js";
import type { ResolveOptions } from "../deps/external/resolve-options.js";
import { withExclusions } from "../exclusions.js";
import type { Input } from "../input/input.js";
import type { Reference } from "../input/reference.js";
import { lockSources } from "../locks.js";
import { warnOfMisplacedFiles } from "../misplaced.js";
import { missingSubdir } from "../missing-subdir.js";
import type { Workspace } from "../workspace.js";
import { openInput } from "./input.js";

export interface LoadOptions extends ConfigureOptions {
  /** For work that reads no imports. */
  readonly skipsDependencies?: boolean;
  /** Lets a fetched input import from the strop.yaml dependencies of a current folder that has no schemas. */
  readonly lendsDependencies?: boolean | undefined;
}

/** Opens an input and reads its configs. `selectTargets` then lists its files. */
export async function loadWorkspace(source: string | Reference | Input, options: LoadOptions): Promise<Workspace> {
  const workspace = workspaceIn(isOpened(source) ? source : await openInput(source, options), options);
  warnOfMisplacedFiles(workspace);
  const hint = missingSubdir(workspace);
  if (hint) options.warn?.(hint);
  if (options.skipsDependencies) return withExclusions(workspace);
  const borrows = options.lendsDependencies && !workspace.input.isLocal;
  const lent = borrows ? await (await import("../deps/lent.js")).lentDependencies(options) : undefined;
  return completeWorkspace(workspace, { ...options, lent });
}

export function isOpened(source: string | Reference | Input): source is Input {
  return typeof source === "object" && "tree" in source;
}

/** Adds what has to be waited for to the result of `workspaceIn`: exclusions, and dependencies, which may be downloaded. */
export async function completeWorkspace(configured: Workspace, options: ResolveOptions): Promise<Workspace> {
  const workspace = await withExclusions(configured);
  const { input, settings } = workspace;
  const hasAny = input.published || settings?.value.deps?.length || options.lent?.length;
  if (!hasAny && lockSources(workspace).length === 0) return workspace;
  const { resolveDependencies } = await import("../deps/resolve.js");
  return resolveDependencies(workspace, options);
}
