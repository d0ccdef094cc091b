import { type EditFix, isSafe } from "../../compiler/findings/fix.js";
import type { Diagnostic, Suggestion } from "../../compiler/source/diagnostic.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Change, ChangeSet } from "./change.js";
import { collectOffers } from "./offers.js";
import { planEdits } from "./plan-edits.js";
import { planRenames } from "./plan-renames.js";
import { Survey } from "./survey.js";

/** Adds the fixes of one pass to their findings, each with its edits in every file. No two of them overlap. */
export async function withSuggestions(
  findings: readonly Diagnostic[],
  workspaces: readonly Workspace[],
): Promise<readonly Diagnostic[]> {
  const fixable = new Set(LINT_CATALOG.rules.flatMap(({ id, fixes }) => (fixes ? id : [])));
  if (!findings.some(({ type, source, rule }) => source && (rule || fixable.has(type)))) return findings;
  const suggestions = new Map<string, Suggestion>();
  for (const workspace of workspaces) {
    const offers = await collectOffers(workspace);
    if (offers.offers.length === 0) continue;
    const survey = new Survey(workspace);
    const plans = [planEdits(survey, offers.offers), await planRenames(survey, offers)];
    for (const change of plans.flatMap(({ changes }) => changes)) {
      // No list of edits can rename a file.
      if (change.kind === "rename" && change.element.kind === "file") continue;
      suggestions.set(identify(change.offer.finding), suggestionOf(change, survey));
    }
  }
  return findings.map((finding) => ({ ...finding, suggestion: suggestions.get(identify(finding)) }));
}

function identify({ path, span, type, message }: Diagnostic): string {
  return JSON.stringify([path, span?.startLine, span?.startColumn, type, message]);
}

function suggestionOf(change: Change, survey: Survey): Suggestion {
  const { fix } = change.offer;
  const set = new ChangeSet(survey, [change]);
  const files = set.files().map((file) => ({ source: (file.tree as SyntaxTree).source, edits: set.editsIn(file) }));
  return {
    description: change.kind === "edit" ? (fix as EditFix).description : `Rename to "${change.name}"`,
    isSafe: isSafe(fix),
    files: files.filter(({ edits }) => edits.length > 0),
  };
}
