// What an entry's `successor` makes of the finding that it matches.
import type { BreakingFinding } from "../../../breaking/finding.js";
import type { Diagnostic } from "../../../compiler/source/diagnostic.js";
import type { CheckRun } from "../run.js";
import { seesAllFiles } from "./coverage.js";
import { type Entry, NO_SUCCESSOR } from "./entry.js";

export type Finding = Diagnostic & Pick<BreakingFinding, "succession">;

/** Gives the breaks inside an accepted rename: "gone" if its successor is, "unseen" if the run may have left that out. */
export function insideFinder(
  entries: readonly Entry[],
  { workspace }: CheckRun,
): (finding: Finding, successor: string) => readonly Finding[] | "gone" | "unseen" {
  const later = new Map(
    entries.flatMap(({ rule, element, successor }) => (successor ? [[`${rule} ${element}`, successor]] : [])),
  );
  return ({ type, key, succession }, successor) => {
    // The successor's own rename or deletion may have been accepted since.
    const names = new Set([successor]);
    for (const name of names) {
      const inside = name === NO_SUCCESSOR ? [] : succession?.breaksInside(name);
      if (inside) return inside;
      names.add(later.get(`${type} ${name}`) ?? name);
    }
    return succession && key?.after === undefined && !seesAllFiles(workspace) ? "unseen" : "gone";
  };
}
