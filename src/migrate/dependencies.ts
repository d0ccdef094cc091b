// Merges the modules' `deps` and locks. Whatever needs the registry is decided here, and nowhere else.

import { formatBufLock, type LockedPin, type Pin, readBufLock } from "../config/buf-lock.js";
import type { ModuleReference } from "../config/module-config.js";
import { formatModuleName, formatModuleReference } from "../config/module-name.js";
import { describeCommits } from "../deps/cache/commits.js";
import { RegistryClient } from "../deps/registry/client.js";
import { getCommits, latestOfEach } from "../deps/registry/commits.js";
import type { OpenOptions } from "../input/open-options.js";
import { Failure } from "../source/failure.js";
import { groupBy } from "../util/group-by.js";
import type { OldModule } from "./modules.js";

interface MigratedDependencies {
  readonly deps: readonly string[];
  /** The text of the v2 buf.lock, if any module had a lock. */
  readonly lock: string | undefined;
}

/** `ownNames` are the modules of the new workspace, which need no entry to import one another. */
export async function migrateDependencies(
  modules: readonly OldModule[],
  ownNames: ReadonlySet<string>,
  options: OpenOptions,
): Promise<MigratedDependencies> {
  const byForeignName = <Named extends ModuleReference | LockedPin>(items: readonly Named[]): Named[][] => [
    ...groupBy(items, (item) => [formatModuleName(item)].filter((name) => !ownNames.has(name))).values(),
  ];
  const locks = modules.flatMap(({ lock }) => (lock ? readBufLock(lock) : []));
  const declared = byForeignName(modules.flatMap(({ file }) => file?.config.deps ?? []));
  try {
    const references = (await Promise.all(declared.map((each) => mergeReferences(each, options)))).flat();
    const pins = await mergePins(byForeignName(locks.flatMap((lock) => lock.pins)), references, options);
    return {
      deps: references.map(formatModuleReference).sort(),
      lock: locks.length > 0 ? formatBufLock("v2", pins) : undefined,
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(`nothing was changed, as migrating the dependencies needs their registry: ${error.message}`);
  }
}

/** Of the references to one module, a label or commit wins over none, and the latest over the others. */
async function mergeReferences(
  references: readonly ModuleReference[],
  options: OpenOptions,
): Promise<ModuleReference[]> {
  const specific = [...new Map(references.filter(({ ref }) => ref).map((each) => [each.ref, each])).values()];
  if (specific.length < 2) return [...specific, ...references].slice(0, 1);
  const commits = await getCommits(new RegistryClient(options), specific, "b5");
  const [latest] = latestOfEach(commits);
  return specific.filter((_, index) => commits[index] === latest);
}

/** Where the locks disagree about a module, its label or commit in `deps` decides, or else the latest pin does. */
async function mergePins(
  groups: readonly LockedPin[][],
  references: readonly ModuleReference[],
  options: OpenOptions,
): Promise<Pin[]> {
  const disputed = groups
    .filter((pins) => new Set(pins.map(({ commit }) => commit)).size > 1)
    .flat()
    .map(formatModuleName);
  const deciding = references.filter((each) => each.ref && disputed.includes(formatModuleName(each)));
  const decided = await getCommits(new RegistryClient(options), deciding, "b5");
  const others = groups
    .flat()
    .filter((pin) => !decided.some((each) => formatModuleName(each) === formatModuleName(pin)));
  return [...decided, ...latestOfEach(await describeCommits(others, "b5", options))];
}
