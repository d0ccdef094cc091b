// Merges the modules' `deps` and locks. Whatever needs the registry is decided here, and nowhere else.

import { formatBufLock, type LockedPin, type Pin, readBufLock } from "../../config/buf-lock.js";
import type { ModuleReference } from "../../config/module-config.js";
import { formatModuleName, formatModuleReference } from "../../config/module-name.js";
import { RegistryClient } from "../../registry/client.js";
import { getCommits, latestOfEach } from "../../registry/commits.js";
import { Failure } from "../../system/failure.js";
import type { OpenOptions } from "../../system/open-options.js";
import { groupBy } from "../../system/util/group-by.js";
import { describeCommits } from "../../workspace/deps/cache/commits.js";
import type { OldModule, Warn } from "./modules.js";

interface MigratedDependencies {
  readonly deps: readonly string[];
  /** The text of the v2 buf.lock, if any module had a lock. */
  readonly lock: string | undefined;
}

/** `ownNames` are the modules of the new workspace, which need no entry to import one another. */
export async function migrateDependencies(
  modules: readonly OldModule[],
  ownNames: ReadonlySet<string>,
  replaced: ReadonlySet<string>,
  warn: Warn,
  options: OpenOptions,
): Promise<MigratedDependencies> {
  const byForeignName = <Named extends ModuleReference | LockedPin>(items: readonly Named[]): Named[][] => [
    ...groupBy(items, (item) => [formatModuleName(item)].filter((name) => !ownNames.has(name))).values(),
  ];
  const locks = modules.flatMap(({ lock }) => (lock ? readBufLock(lock) : []));
  const declared = byForeignName(modules.flatMap(({ file }) => file?.config.deps ?? []));
  const locked = byForeignName(locks.flatMap((lock) => lock.pins));
  const isReplaced = (group: readonly (ModuleReference | LockedPin)[]): boolean =>
    group.some((each) => replaced.has(formatModuleName(each)));

  /** Only buf gets a replaced module from the registry, so for that one the registry is asked but not needed. */
  function unlessReplaced<Item extends ModuleReference | LockedPin, Result>(
    group: readonly Item[],
    outcome: string,
    fallback: Result,
  ): (error: unknown) => Result {
    return (error) => {
      if (!(error instanceof Failure) || !isReplaced(group)) throw error;
      warn(`${formatModuleName(group[0] as Item)}, which strop.yaml replaces, ${outcome}: ${error.message}`);
      return fallback;
    };
  }
  try {
    const merging = declared.map((each) =>
      mergeReferences(each, options).catch(
        unlessReplaced(each, "keeps its first ref", each.filter(({ ref }) => ref).slice(0, 1)),
      ),
    );
    const references = (await Promise.all(merging)).flat();
    const pins = await mergePins(
      locked.filter((group) => !isReplaced(group)),
      references,
      options,
    );
    for (const group of locked.filter(isReplaced)) {
      const outcome = `loses its pin ${group[0]?.commit}, so buf will need "buf dep update"`;
      pins.push(...(await mergePins([group], references, options).catch(unlessReplaced(group, outcome, []))));
    }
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
