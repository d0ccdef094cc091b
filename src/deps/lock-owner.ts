// The workspace that one buf.lock belongs to, for the commands that rewrite it.
import { type BufLock, formatBufLock, type Pin, readBufLock } from "../config/buf-lock.js";
import type { ConfigVersion } from "../config/module-config.js";
import { formatModuleName } from "../config/module-name.js";
import { openLocal } from "../input/local.js";
import type { OpenOptions } from "../input/open-options.js";
import type { OutputFile } from "../output/replace.js";
import { isWithin, joinPath } from "../source/paths.js";
import { compileTargets } from "../workspace/compile-targets.js";
import { withExclusions } from "../workspace/exclusions.js";
import { workspaceIn } from "../workspace/load.js";
import { lockSources } from "../workspace/locks.js";
import { selectTargets } from "../workspace/targets.js";
import type { Workspace } from "../workspace/workspace.js";
import { moduleGraph, withImported } from "./module-graph.js";

export interface LockOwner {
  /** A whole v2 workspace or, as in buf, one older module without its neighbours. It has no dependencies yet. */
  readonly workspace: Workspace;
  readonly version: ConfigVersion;
  readonly lock: BufLock | undefined;
}

/** Nothing at the root of a buf.work.yaml, whose modules each have a lock of their own. */
export async function findLockOwner(folder: string, options: OpenOptions): Promise<LockOwner | undefined> {
  const found = await withExclusions(workspaceIn(openLocal({ format: "dir", path: folder }, options), options));
  const { input } = found;
  const module = found.modules.find((each) => each.bufConfig.version === "v2" || isWithin(input.folder, each.folder));
  if (!module) return undefined;
  const { version, deps } = module.bufConfig;
  const part = version === "v2" ? found : { ...found, root: module.folder, modules: [module], deps };
  const workspace = { ...part, input: { ...input, folder: part.root } };
  const [existing] = lockSources(workspace);
  return { workspace, version, lock: existing && readBufLock(existing.source) };
}

export function lockFile({ workspace, version, lock }: LockOwner, pins: readonly Pin[]): OutputFile {
  return {
    path: workspace.input.display(joinPath(workspace.root, "buf.lock")),
    content: formatBufLock(version, pins, lock?.checks),
  };
}

/** Compiles the workspace, and gives the names of its own modules and of all that they import. Warns of unused `deps`. */
export function usedModules(workspace: Workspace): Set<string> {
  const { files } = compileTargets(workspace, selectTargets(workspace));
  // The graph leaves out what strop.yaml excludes, yet such a file may be imported, and import in turn.
  const compiled = workspace.dependencies.filter(({ identity }) => files.some(({ module }) => module === identity));
  const nodes = withImported(moduleGraph(workspace, [...workspace.modules, ...compiled]));
  const used = new Set(nodes.flatMap(({ module }) => (module.identity ? formatModuleName(module.identity) : [])));
  for (const dependency of workspace.deps) {
    const name = formatModuleName(dependency);
    if (!used.has(name))
      workspace.warn?.(`${dependency.place}: ${name} is declared in "deps" but is unused; remove it there`);
  }
  return used;
}
