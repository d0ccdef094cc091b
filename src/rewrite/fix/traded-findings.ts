import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { groupBy } from "../../system/util/group-by.js";
import { type Change, ChangeSet, homesOf, type Skip } from "./change.js";
import { Draft } from "./draft.js";
import { collectOffers } from "./offers.js";
import type { Survey } from "./survey.js";

/**
 * The package renames after which a file would break a rule that it keeps now, with no fix to follow. A package's name
 * is tied to its folder and to its other files, which a rename cannot take along.
 */
export async function tradedFindings(
  changes: readonly Change[],
  survey: Survey,
  findings: readonly Diagnostic[],
): Promise<Skip[]> {
  const renames = changes.filter((change) => change.kind === "renamePackage");
  if (renames.length === 0) return [];
  const draft = new Draft(survey.workspace);
  draft.apply(new ChangeSet(survey, renames), survey);
  const after = await collectOffers(draft.workspace()).catch((error) => {
    // They may compile only together with the other changes.
    if (!(error instanceof CompileFailure)) throw error;
  });
  if (after === undefined) return [];
  const ruleInFile = ({ type, key }: Diagnostic): string => `${type} ${key?.file}`;
  const known = new Set([...findings, ...after.offers.map(({ finding }) => finding)].map(ruleInFile));
  const added = groupBy(after.findings, (finding) => (known.has(ruleInFile(finding)) ? [] : [finding.key?.file]));
  return renames.flatMap((change) => {
    const [finding] = homesOf(change).flatMap(({ path }) => added.get(path) ?? []);
    if (finding === undefined) return [];
    return { offer: change.offer, reason: `"${change.name}" would only trade this finding for ${finding.type}` };
  });
}
