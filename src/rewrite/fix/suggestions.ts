import { isSafe } from "../../compiler/findings/fix.js";
import type { Diagnostic, Suggestion } from "../../compiler/source/diagnostic.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { type BuildOptions, selectIn } from "../../engine/inputs.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import type { Workspace } from "../../workspace/workspace.js";
import { ChangeSet } from "./change.js";
import { Draft } from "./draft.js";
import type { IndexedFile } from "./names/indexed-file.js";
import { collectOffers, titleOf } from "./offers.js";
import { planEdits } from "./plan-edits.js";
import { planRenames } from "./plan-renames.js";
import { NAMES, surveyOf } from "./survey.js";
import { Trials } from "./trial.js";

/** Adds the fixes of one pass to their findings, each with its edits in every file. No two of them overlap. */
export async function withSuggestions(
  findings: readonly Diagnostic[],
  workspaces: readonly Workspace[],
  options: Pick<BuildOptions, "engineFor" | "signal">,
): Promise<readonly Diagnostic[]> {
  const fixable = new Set(LINT_CATALOG.rules.flatMap(({ id, fixes }) => (fixes ? id : [])));
  if (!findings.some(({ type, source, rule }) => source && (rule || fixable.has(type)))) return findings;
  const suggestions = new Map<string, Suggestion>();
  for (const workspace of workspaces) {
    const input = selectIn({ ...workspace, warn: undefined }, options);
    const offers = await collectOffers(input, { alongside: [NAMES] });
    if (offers.offers.length === 0) continue;
    const survey = await surveyOf(Draft.of(input));
    const trials = new Trials(survey);
    const plans = [await planEdits(trials, offers.offers), await planRenames(trials, offers)];
    const sources = new Map<IndexedFile, SourceFile>();
    for (const change of plans.flatMap(({ changes }) => changes)) {
      // No list of edits can rename a file.
      if (change.kind === "rename" && change.element.kind === "file") continue;
      const { fix, finding } = change.offer;
      const description = titleOf(change.kind === "edit" ? fix : change);
      const files = new ChangeSet(survey, [change]).allEdits(sources);
      suggestions.set(identify(finding), { description, isSafe: isSafe(fix), files });
    }
  }
  return findings.map((finding) => ({
    ...finding,
    suggestion: suggestions.get(identify(finding)) ?? finding.suggestion,
  }));
}

function identify({ path, span, type, message }: Diagnostic): string {
  return JSON.stringify([path, span?.startLine, span?.startColumn, type, message]);
}
