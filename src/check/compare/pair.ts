// Decides which current module each previous one became. buf goes by position, and stops when the counts differ.

import { upwards } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import type { CurrentModule, ModuleKeys, Previous, PreviousModule } from "./sides.js";

export interface Pair {
  readonly previous: PreviousModule;
  /** Absent when the module is gone. */
  readonly current: CurrentModule | undefined;
}

export function folderOf({ previous, current }: Pair): string {
  return (current ?? previous).folder;
}

/** Every previous file is in exactly one pair. A new module is in none, as it has nothing to break. */
export function pairModules({ isImage, modules }: Previous, currents: readonly CurrentModule[]): Pair[] {
  if (isImage) return modules.flatMap((image) => shareOut(image, currents));
  const partners = new Map<PreviousModule, CurrentModule>();
  const free = new Set(currents);
  const unpaired = (): PreviousModule[] => modules.filter((module) => !partners.has(module));
  function pair(previous: PreviousModule, current: CurrentModule | undefined): void {
    if (current && free.delete(current)) partners.set(previous, current);
  }
  for (const key of ["name", "folder"] as const) {
    const today = uniqueBy(key, free);
    for (const [value, previous] of uniqueBy(key, unpaired())) pair(previous, today.get(value));
  }
  for (const previous of unpaired()) pair(previous, holderOfMost(previous, [...free]));
  if (unpaired().length === free.size) for (const previous of unpaired()) pair(previous, free.values().next().value);
  return modules.map((previous) => ({ previous, current: partners.get(previous) }));
}

/** The module that has the most of a previous module's files, if any has one. */
export function holderOfMost({ files }: PreviousModule, modules: readonly CurrentModule[]): CurrentModule | undefined {
  const counts = modules.map((module) => files.filter(({ path }) => module.holds(path)).length);
  return modules[counts.indexOf(Math.max(1, ...counts))];
}

/** Modules may share a folder, which then tells nothing. */
function uniqueBy<Module extends ModuleKeys>(key: keyof ModuleKeys, modules: Iterable<Module>): Map<string, Module> {
  const groups = groupBy(modules, ({ [key]: value }) => (value === undefined ? [] : [value]));
  return new Map([...groups].flatMap(([value, [only, other]]) => (only && !other ? [[value, only] as const] : [])));
}

/** An image does not say where its modules ended. A file goes to the module that has it, or has its nearest neighbours. */
function shareOut(image: PreviousModule, currents: readonly CurrentModule[]): Pair[] {
  if (currents.length === 1) return [{ previous: image, current: currents[0] }];
  const owners = new Map<string, CurrentModule>();
  for (const current of currents) {
    for (const { path } of image.files.filter((file) => current.holds(file.path))) {
      for (const place of upwards(path)) if (!owners.has(place)) owners.set(place, current);
    }
  }
  const shares = groupBy(image.files, ({ path }) => {
    const nearest = [...upwards(path)].find((place) => owners.has(place));
    return [owners.get(nearest ?? ".") ?? currents[0]];
  });
  return [...shares].map(([current, files]) => ({ previous: { ...image, files }, current }));
}
