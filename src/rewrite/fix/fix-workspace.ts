import { isSafe, type OfferedFix } from "../../compiler/findings/fix.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { Failure } from "../../system/failure.js";
import { Draft } from "./draft.js";
import { collectOffers, type Offers } from "./offers.js";
import type { Plan, Skip } from "./plan.js";
import { planEdits } from "./plan-edits.js";
import { planRenames } from "./plan-renames.js";
import { type Renamed, RenameLog } from "./rename-log.js";
import { NAMES, type Survey, surveyOf } from "./survey.js";
import { Trials } from "./trial.js";

export interface FixOptions extends WorkOptions {
  readonly unsafeFixes: boolean;
  /** Fixes only the findings in the file at this import path, and leaves its name and its package as they are. */
  readonly path?: string | undefined;
  onPass?(pass: number): void;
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

/** Lints and fixes in memory until no more can be fixed. Throws a CompileFailure if the input has errors. */
export async function fixWorkspace(input: SelectedSources, options: FixOptions): Promise<FixResult> {
  const { unsafeFixes, path, signal, onProgress } = options;
  const isAllowed = (fix: OfferedFix): boolean => (unsafeFixes || isSafe(fix)) && !(path && renamesFile(fix));
  const log = new RenameLog();
  let draft = Draft.of(input, { signal, onProgress });
  let surveyed: Survey["files"] | undefined;
  let fixCount = 0;
  for (let pass = 1; ; pass++) {
    options.onPass?.(pass);
    const collected = await collectOffers(draft.input, { path, alongside: [NAMES] }).catch((error) => {
      if (pass === 1 || !(error instanceof CompileFailure)) throw error;
      const { path: broken } = error.diagnostics[0] ?? {};
      throw new Failure(`${broken}: nothing was written, since the fixes would cause an error: ${error.message}`);
    });
    const offers = collected.offers.filter(({ fix }) => isAllowed(fix));
    const survey: Survey | undefined = offers.length > 0 ? await surveyOf(draft, surveyed) : undefined;
    const plan = survey && (await planPass(new Trials(survey, [collected.task]), { ...collected, offers }));
    if (plan === undefined || plan.changes.length === 0) {
      return {
        draft,
        fixCount: fixCount - log.undoneCount(),
        renamed: log.list(),
        skipped: plan?.skipped ?? [],
        unsafeCount: collected.offers.filter(({ fix }) => isRealFix(fix) && !isAllowed(fix)).length,
        acceptedCount: collected.accepted.filter(({ fix }) => fix && isRealFix(fix) && isAllowed(fix)).length,
      };
    }
    if (pass === MAX_PASSES) {
      const rules = [...new Set(plan.changes.map(({ offer }) => offer.finding.type))].join(", ");
      throw new Failure(`nothing was written, since the fixes of ${rules} still changed things after ${pass} passes`);
    }
    log.record(plan.changes);
    fixCount += plan.changes.length;
    draft = plan.draft;
    surveyed = survey?.files;
  }
}

function isRealFix({ kind }: OfferedFix): boolean {
  return kind !== "withheld";
}

function renamesFile(fix: OfferedFix): boolean {
  return fix.kind === "renamePackage" || (fix.kind === "rename" && fix.element.fullName === undefined);
}

/** Edits if there are any, and else renames. */
export async function planPass(trials: Trials, offers: Offers): Promise<Plan> {
  const edits = await planEdits(trials, offers.offers);
  if (edits.changes.length > 0) return edits;
  const renames = await planRenames(trials, offers);
  return { ...renames, skipped: edits.skipped.concat(renames.skipped) };
}
