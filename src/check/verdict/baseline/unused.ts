// An entry that accepts nothing in one run may still have work to do.
import type { CheckRun } from "../run.js";
import { coverageOf } from "./coverage.js";
import type { Entry } from "./entry.js";
import type { Match } from "./match.js";

export interface Unused {
  /** Their findings were mended, or their breaks undone. */
  readonly stale: Entry[];
  /** Their breaks are part of the earlier version, or may be. A comparison with an older one still needs them. */
  readonly merged: Entry[];
}

/** Sorts the entries that the run can speak for, and that matched nothing. */
export function unusedEntries(entries: readonly Entry[], { used, added, freed }: Match, run: CheckRun): Unused {
  const isCovered = coverageOf(run);
  const unused = entries.filter((entry) => !used.has(entry) && isCovered(entry));
  if (!run.stillPossible) return { stale: unused, merged: [] };
  const undone = new Set(run.stillPossible(unused));
  // The same start with another outcome also shows that the earlier version predates the break.
  const found = new Set([...added, ...used.keys()].map(startOf));
  // A number that is in use again has not undone its deletion.
  const isStale = (entry: Entry): boolean => !freed.get(entry) && (undone.has(entry) || found.has(startOf(entry)));
  return { stale: unused.filter(isStale), merged: unused.filter((entry) => !isStale(entry)) };
}

function startOf({ module, rule, element, detail, before, after }: Entry): string {
  // An addition has no old value, and is known by its number.
  return JSON.stringify([module, rule, element, ...(before === undefined ? [after] : [before, detail])]);
}
