// The workspace that one buf.lock belongs to, for the commands that rewrite it.
import { resolve } from "node:path";
import { type BufLock, formatBufLock, type Pin, readBufLock } from "../../config/buf-lock.js";
import type { ConfigVersion } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import type { OpenOptions } from "../../system/open-options.js";
import { restoreTorn } from "../../system/output/in-place.js";
import type { OutputFile } from "../../system/output/replace.js";
import { isWithin, joinPath } from "../../system/paths.js";
import { withDependencies } from "../borrowing.js";
import { workspaceIn } from "../configure.js";
import { isInstalled, withExclusions } from "../exclusions.js";
import { openLocal } from "../input/local.js";
import { lockSources } from "../locks.js";
import { findFiles, listFiles } from "../module-files.js";
import { type CompilePaths, importableModules } from "../sources.js";
import { selectTargets } from "../targets.js";
import type { DependencyModule, Module, Workspace } from "../workspace.js";
import { replacedNames } from "./external/declared.js";
import { moduleGraph, withImported } from "./module-graph.js";

export interface LockOwner {
  /** A whole v2 workspace or, as in buf, one older module without its neighbours. It has no dependencies yet. */
  readonly workspace: Workspace;
  readonly version: ConfigVersion;
  readonly lock: BufLock | undefined;
  readonly lockText: string | undefined;
}

/** The whole workspace that a folder is in, without its dependencies. */
export function openFolder(folder: string, options: OpenOptions): Promise<Workspace> {
  return withExclusions(workspaceIn(openLocal({ format: "dir", path: folder }, options), options));
}

/** Whether it has dependencies in strop.yaml, and no schemas but those of installed packages. */
export function onlyLends({ settings, modules }: Workspace): boolean {
  const hasSchemas = (module: Module): boolean => listFiles(module).some(({ path }) => !isInstalled(path));
  return Boolean(settings?.value.deps?.length) && !modules.some(hasSchemas);
}

/** Like `openFolder`, with the locks put back if a killed run tore them. */
export async function openToRewrite(folder: string, options: OpenOptions): Promise<Workspace> {
  const whole = await openFolder(folder, options);
  const homes = [whole.root, ...whole.modules.map((module) => module.folder)];
  restoreTorn(homes.map((home) => resolve(options.cwd, whole.input.display(home))));
  return whole;
}

/** Nothing at the root of a buf.work.yaml, whose modules each have a lock of their own. */
export function lockOwnerIn(found: Workspace): LockOwner | undefined {
  const { input } = found;
  const module = found.modules.find((each) => each.bufConfig.version === "v2" || isWithin(input.folder, each.folder));
  if (!module) return undefined;
  const { version, deps } = module.bufConfig;
  const part = version === "v2" ? found : { ...found, root: module.folder, modules: [module], deps };
  const workspace = { ...part, input: { ...input, folder: part.root } };
  const [existing] = lockSources(workspace);
  return { workspace, version, lock: existing && readBufLock(existing.source), lockText: existing?.source.text };
}

export function lockFile({ workspace, version, lock, lockText }: LockOwner, pins: readonly Pin[]): OutputFile {
  return {
    path: workspace.input.display(joinPath(workspace.root, "buf.lock")),
    content: formatBufLock(version, pins, lock?.checks),
    asRead: lockText ?? null,
  };
}

/** The pins of replaced modules. Strop has no use for them, but buf does. */
export function heldPins({ workspace, version, lock }: LockOwner): Pin[] {
  if (!lock || (lock.version === "v2") !== (version === "v2")) return [];
  const replaced = replacedNames(workspace);
  return lock.pins.filter((pin): pin is Pin => pin.digest !== undefined && replaced.has(formatModuleName(pin)));
}

/**
 * Compiles a part of the whole workspace, and gives the names of its own modules and of all that they import.
 * Warns of unused `deps`. One that has no schemas keeps its strop.yaml dependencies for the inputs of `generate`.
 */
export function usedModules(
  part: Workspace,
  dependencies: readonly DependencyModule[],
  whole: Workspace,
  compile: CompilePaths,
): Set<string> {
  if (onlyLends(whole)) return new Set(dependencies.map(({ name }) => name));
  const workspace = withDependencies({ ...part, input: { ...part.input, folder: part.root } }, dependencies);
  const paths = compile(workspace, selectTargets(workspace));
  // The graph leaves out what strop.yaml excludes, yet such a file may be imported, and import in turn.
  const compiled = paths.flatMap((path) => findFiles(importableModules(workspace), path));
  const used = new Set(withImported(moduleGraph(workspace, compiled)).map(({ name }) => name));
  const declared = workspace.deps.map((dependency) => ({
    name: formatModuleName(dependency),
    place: dependency.place,
  }));
  // Another module may need what strop.yaml lists.
  const shared = part.modules.length === whole.modules.length ? workspace.dependencies : [];
  const external = shared.flatMap(({ name, external, isDeclared }) =>
    external && isDeclared ? { name, place: external.place } : [],
  );
  for (const { name, place } of [...declared, ...external]) {
    if (!used.has(name)) workspace.warn?.(`${place}: ${name} is declared in "deps" but is unused; remove it there`);
  }
  return used;
}
