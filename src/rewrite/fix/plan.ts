import type { Change, Refusal } from "./change.js";
import type { Draft } from "./draft.js";
import type { Offer } from "./offers.js";
import type { Tried } from "./trial.js";

/** A change that would do what an offer asks. */
export type Proposal<Kind extends Change = Change> = Kind & { readonly offer: Offer };

export interface Skip extends Refusal {
  readonly offer: Offer;
}

/** What one pass does, and what it cannot. */
export interface Plan {
  readonly changes: readonly Proposal[];
  readonly skipped: readonly Skip[];
  /** With the changes made. */
  readonly draft: Draft;
}

export function planOf({ passed, failed, draft }: Tried<Proposal>, skipped: readonly Skip[]): Plan {
  const more = Array.from(failed, ([{ offer }, refusal]) => ({ offer, ...refusal }));
  return { changes: passed, skipped: skipped.concat(more), draft };
}
