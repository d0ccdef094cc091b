// A git repository is a boundary: the current folder, and each repository below it, is migrated on its own.
import { systemErrorCode } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import { type Plan, planMigration, type Surroundings } from "./plan.js";
import { namedTargets, pathsOf, type Targets, targetsAmong } from "./targets.js";
import { Territory } from "./territory.js";

export type Outcome = { readonly folder: string } & (
  | { readonly kind: "changed" | "current" | "left" | "empty" }
  | { readonly kind: "failed"; readonly failure: Error }
);

/** What the command does with each migration. Both tell whether there was anything to do. */
export interface Executor {
  /** Finishes what an interrupted run began in the folder. */
  resume(folder: string): Promise<boolean>;
  carryOut(plan: Plan, folder: string): Promise<boolean>;
}

/** Migrates what the user named or, when that is nothing, every config. One failure holds no other back. */
export async function migrateEach(written: Targets, executor: Executor, options: Surroundings): Promise<Outcome[]> {
  const named = namedTargets(written, options.cwd);
  const folders = named.size > 0 ? [...named.keys()] : ["."];
  const outcomes: Outcome[] = [];
  // The list grows as repositories are found.
  for (const folder of folders) {
    try {
      const given = named.get(folder);
      const territory = await Territory.open(folder, given ? pathsOf(given) : [], options);
      let hasResumed: boolean;
      try {
        hasResumed = await executor.resume(folder);
      } finally {
        if (!given) folders.push(...territory.listing.repositories);
      }
      const targets = given ?? targetsAmong(territory.listing.configs);
      const plan = await planMigration(targets, territory, options);
      const isChanged = (await executor.carryOut(plan, folder)) || hasResumed;
      // With nothing to change, a warning is about an older config that stays.
      const idle = pathsOf(targets).length === 0 ? "empty" : plan.warnings.length > 0 ? "left" : "current";
      outcomes.push({ folder, kind: isChanged ? "changed" : idle });
    } catch (error) {
      if (!(error instanceof Failure) && systemErrorCode(error) === undefined) throw error;
      outcomes.push({ folder, kind: "failed", failure: error as Error });
    }
  }
  return outcomes;
}
