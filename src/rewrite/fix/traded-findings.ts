import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { groupBy } from "../../system/util/group-by.js";
import { homesOf, type Rename } from "./change.js";
import { collectOffers } from "./offers.js";
import type { Proposal, Skip } from "./plan.js";
import type { Trials } from "./trial.js";

/**
 * The package renames after which a file would break a rule that it keeps now, with no fix to follow. A package's name
 * is tied to its folder and to its other files, which a rename cannot take along.
 */
export async function tradedFindings(
  changes: readonly Proposal<Rename>[],
  trials: Trials,
  findings: readonly Diagnostic[],
): Promise<Skip[]> {
  const { passed, draft } = await trials.try(changes.filter(({ kind }) => kind === "renamePackage"));
  if (passed.length === 0) return [];
  const after = await collectOffers(draft.input).catch((error) => {
    // The next pass tells of it, if the other changes do not mend it.
    if (!(error instanceof CompileFailure)) throw error;
  });
  if (after === undefined) return [];
  const ruleInFile = ({ type, key }: Diagnostic): string => `${type} ${key?.file}`;
  const known = new Set([...findings, ...after.offers.map(({ finding }) => finding)].map(ruleInFile));
  const added = groupBy(after.findings, (finding) => (known.has(ruleInFile(finding)) ? [] : [finding.key?.file]));
  return passed.flatMap((change) => {
    const [finding] = homesOf(change).flatMap(({ path }) => added.get(path) ?? []);
    if (finding === undefined) return [];
    const reason = `"${change.name}" would only trade this finding for ${finding.type}`;
    return { offer: change.offer, cause: "rule", reason };
  });
}
