import { type Fix, isSafe } from "../../compiler/findings/fix.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { Failure } from "../../system/failure.js";
import type { Workspace } from "../../workspace/workspace.js";
import { ChangeSet, type Plan, type Skip } from "./change.js";
import { Draft } from "./draft.js";
import { collectOffers, type Offers } from "./offers.js";
import { planEdits } from "./plan-edits.js";
import { planRenames } from "./plan-renames.js";
import { type Renamed, RenameLog } from "./rename-log.js";
import { Survey } from "./survey.js";

export interface FixOptions {
  readonly unsafeFixes: boolean;
  onPass(pass: number): void;
}

export interface FixResult {
  /** Nothing has been written yet. */
  readonly draft: Draft;
  readonly fixCount: number;
  readonly renamed: readonly Renamed[];
  readonly skipped: readonly Skip[];
  /** The fixes that were held back for being unsafe. */
  readonly unsafeCount: number;
  /** The fixes that would have been tried, had the baseline not accepted their findings. */
  readonly acceptedCount: number;
}

/** A name needs a pass for each rule that it breaks, so only rules that undo each other's work get this far. */
const MAX_PASSES = 20;
const NO_PLAN: Plan = { changes: [], skipped: [] };

/** Lints and fixes in memory until no more can be fixed. Throws a CompileFailure if the input has errors. */
export async function fixWorkspace(workspace: Workspace, { unsafeFixes, onPass }: FixOptions): Promise<FixResult> {
  const draft = new Draft(workspace);
  const log = new RenameLog();
  const isAllowed = (fix: Fix): boolean => unsafeFixes || isSafe(fix);
  let fixCount = 0;

  async function runPass(pass: number): Promise<FixResult | undefined> {
    const current = draft.workspace();
    const collected = await collectOffers(current).catch((error) => {
      if (pass === 1 || !(error instanceof CompileFailure)) throw error;
      const path = error.diagnostics[0]?.path;
      throw new Failure(`${path}: nothing was written, since the fixes would cause an error: ${error.message}`);
    });
    const allowed = collected.offers.filter(({ fix }) => isAllowed(fix));
    const survey = allowed.length > 0 ? new Survey(current) : undefined;
    const { changes, skipped } = survey ? await plan(survey, { ...collected, offers: allowed }) : NO_PLAN;
    if (survey === undefined || changes.length === 0) {
      return {
        draft,
        fixCount: fixCount - log.undoneCount(),
        renamed: log.list(),
        skipped,
        unsafeCount: collected.offers.filter(({ fix }) => isRealFix(fix) && !isAllowed(fix)).length,
        acceptedCount: collected.acceptedFixes().filter((fix) => isRealFix(fix) && isAllowed(fix)).length,
      };
    }
    if (pass === MAX_PASSES) {
      const rules = [...new Set(changes.map(({ offer }) => offer.finding.type))].join(", ");
      throw new Failure(`nothing was written, since the fixes of ${rules} still changed things after ${pass} passes`);
    }
    const set = new ChangeSet(survey, changes);
    draft.apply(set, survey);
    log.record(set, survey);
    fixCount += changes.length;
    return undefined;
  }

  for (let pass = 1; ; pass++) {
    onPass(pass);
    const result = await runPass(pass);
    if (result) return result;
  }
}

function isRealFix({ kind }: Fix): boolean {
  return kind !== "withheld";
}

async function plan(survey: Survey, offers: Offers): Promise<Plan> {
  const edits = planEdits(survey, offers.offers);
  if (edits.changes.length > 0) return edits;
  const renames = await planRenames(survey, offers);
  return { changes: renames.changes, skipped: [...edits.skipped, ...renames.skipped] };
}
