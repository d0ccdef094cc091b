import { compareText } from "../../../system/util/compare-text.js";
import { groupBy } from "../../../system/util/group-by.js";
import type { CheckKind } from "../run.js";

/** In the order they are written. */
export const ENTRY_KEYS = [
  "rule",
  "element",
  "detail",
  "before",
  "after",
  "type",
  "successor",
  "module",
  "file",
  "reason",
] as const;
export const SECTIONS: readonly CheckKind[] = ["lint", "breaking"];

/** The `successor` of an element that was deleted and not renamed. Entries from before that key have neither. */
export const NO_SUCCESSOR = "(none)";

/** What schemas/strop.baseline.schema.json lets through, and what people wrote around it. */
export type Entry = { readonly [Key in (typeof ENTRY_KEYS)[number]]?: string | undefined } & {
  readonly rule: string;
  readonly element: string;
  readonly comments?: EntryComments | undefined;
};

/** Each without its `#`. */
export interface EntryComments {
  readonly above: readonly string[];
  /** By the key of their line. */
  readonly beside: ReadonlyMap<string, string>;
}

export interface Baseline {
  readonly entries: Readonly<Record<CheckKind, readonly Entry[]>>;
  /** The comments that belong to no entry: above a top-level key, or at the `end`. */
  readonly comments: ReadonlyMap<string, readonly string[]>;
  readonly lineEnd: string;
}

/** Equal for an entry and the findings that it accepts. */
export function identityOf({ rule, element, detail, before, after, module = "." }: Entry): string {
  return JSON.stringify([module, rule, element, detail, before, after]);
}

/** By rule, then element. Moving an element to another file does not move its entry. */
export function compareEntries(a: Entry, b: Entry): number {
  return compareText(a.rule, b.rule) || compareText(a.element, b.element) || compareText(identityOf(a), identityOf(b));
}

/** A merge can leave an entry twice. Each copy that says something of its own stays. */
export function withoutRepeats(entries: readonly Entry[]): Entry[] {
  return [...groupBy(entries, (entry) => [identityOf(entry)]).values()].flatMap((copies) => {
    const annotated = copies.filter(
      ({ reason, comments }) => reason || comments?.above.length || comments?.beside.size,
    );
    const distinct = new Map(annotated.map((copy) => [annotationOf(copy), copy]));
    const successor = copies.find((copy) => copy.successor !== undefined)?.successor;
    return (distinct.size > 0 ? [...distinct.values()] : copies.slice(0, 1)).map((copy) => ({ ...copy, successor }));
  });
}

function annotationOf({ reason, comments }: Entry): string {
  return JSON.stringify([reason, comments?.above ?? [], [...(comments?.beside ?? [])]]);
}
