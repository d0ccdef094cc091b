// Turns a workspace's locks into modules that can be imported.
import { join } from "node:path";
import { groupBy } from "../check/grouping.js";
import { type BufLock, inNameOrder, type LockedPin, type Pin, readBufLock } from "../config/buf-lock.js";
import type { BufConfig } from "../config/module-config.js";
import { formatModuleName } from "../config/module-name.js";
import { diskTree } from "../input/disk-tree.js";
import type { OpenOptions } from "../input/open-options.js";
import { Failure } from "../source/failure.js";
import type { SourceFile } from "../source/source-file.js";
import { lockSources } from "../workspace/locks.js";
import type { DependencyModule, Workspace } from "../workspace/workspace.js";
import { type FetchOptions, fetchModules } from "./cache/modules.js";

/** Reads the locks, and downloads what the cache lacks. */
export async function resolveDependencies(workspace: Workspace, options: OpenOptions): Promise<DependencyModule[]> {
  return openDependencies(
    workspace,
    workspace.input.published?.deps ?? (await lockedPins(workspace, options)),
    options,
  );
}

/** The dependencies that a workspace has with these pins. A module of its own takes the place of one with the same name. */
export async function openDependencies(
  workspace: Workspace,
  pins: readonly Pin[],
  options: FetchOptions,
): Promise<DependencyModule[]> {
  const own = ownNames(workspace);
  const declared = new Set(workspace.deps.map(formatModuleName));
  const stored = await fetchModules(inNameOrder(pins.filter((pin) => !own.has(formatModuleName(pin)))), options);
  return stored.map(({ pin, folder, deps }) => ({
    tree: diskTree(folder, true),
    identity: { registry: pin.registry, owner: pin.owner, name: pin.name, commit: pin.commit },
    roots: ["."],
    includes: [],
    excludes: [],
    display: (path) => join(path),
    name: formatModuleName(pin),
    isDeclared: declared.has(formatModuleName(pin)) || workspace.input.published !== undefined,
    published: { pin, deps },
  }));
}

/** The names that need no pin. */
function ownNames({ modules }: Workspace): Set<string> {
  return new Set(modules.flatMap(({ identity }) => (identity ? formatModuleName(identity) : [])));
}

/** One pin for each module that the locks name and the workspace lacks. */
async function lockedPins(workspace: Workspace, options: OpenOptions): Promise<Pin[]> {
  const own = ownNames(workspace);
  const locks = lockSources(workspace).map(({ source, config }) => readLockOf(config, source));
  const byName = groupBy(
    locks.flatMap(({ pins }) => pins),
    (pin) => [formatModuleName(pin)],
  );
  for (const dependency of locks.length > 0 ? workspace.deps : []) {
    const name = formatModuleName(dependency);
    if (own.has(name) || byName.has(name)) continue;
    throw new Failure(`${dependency.place}: "${name}" is under "deps" but not in buf.lock; run "strop dep update"`);
  }
  const wanted = [...byName].flatMap(([name, pins]) => (own.has(name) ? [] : [pins]));
  return Promise.all(wanted.map((pins) => choosePin(pins, options)));
}

function readLockOf({ version }: BufConfig, source: SourceFile): BufLock {
  const lock = readBufLock(source);
  if ((lock.version === "v2") === (version === "v2")) return lock;
  throw new Failure(
    `${source.displayPath}: a ${lock.version} lock cannot go with a ${version} buf.yaml; run "strop dep update"`,
  );
}

/** The modules of a buf.work.yaml each have a lock. Where those disagree, the latest commit wins. */
async function choosePin(pins: readonly LockedPin[], options: OpenOptions): Promise<Pin> {
  let [chosen] = pins as [LockedPin];
  if (chosen.digest === undefined || pins.some(({ commit }) => commit !== chosen.commit)) {
    const { describeCommits } = await import("./cache/commits.js");
    const latest = (await describeCommits(pins, "b4", options)).reduce((a, b) => (b.createTime > a.createTime ? b : a));
    // A digest in a lock outranks the registry's word.
    chosen = pins.find(({ commit, digest }) => commit === latest.commit && digest) ?? { ...chosen, ...latest };
  }
  return chosen as Pin;
}
