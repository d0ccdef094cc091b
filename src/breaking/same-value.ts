import type { Part } from "../compiler/schema/locate.js";
import type { Definition, File } from "../compiler/schema/model.js";
import { findValue } from "../compiler/schema/values.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { Replacement } from "./renames/replacement.js";
import type { BreakingContext, Comparison, Proof, Victim } from "./rule.js";
import { describe, quote } from "./wording.js";

export type Allowance<Subject> = (before: string, after: string, previous: Subject, current: Subject) => boolean;

const ENCODINGS = ["wire", "json"] as const satisfies readonly Victim[];

/** Something about an element that must stay as it is. */
export interface Property<Subject> {
  /** Completes "changed its …". */
  readonly name: string;
  /** Absent where the property does not apply, and then nothing is compared. */
  readonly read: (subject: Subject) => string | undefined;
  /** Lets some changes pass. */
  readonly allows?: Allowance<Subject>;
  /** For a rule that also reports changes that the encodings survive: what each encoding's own rule lets pass. */
  readonly survivors?: Readonly<Record<"wire" | "json", Allowance<Subject>>> | undefined;
  readonly isHarmless?: (previous: Subject, current: Subject, proof: Proof) => boolean;
  readonly parts?: readonly Part[];
  /** For a property that has a statement of its own. Where that is left out, the property has no place at all. */
  readonly isWritten?: (subject: Subject) => boolean;
  readonly replaced?: (previous: Subject, current: Subject) => Replacement | undefined;
  readonly advice: string | ((before: string) => string);
}

/** The comparison that most rules are: read one value on both sides, and report a difference. */
export function sameValue<Subject extends File | Definition>(property: Property<Subject>): Comparison<Subject> {
  const { name, read, allows, survivors, isHarmless, parts, isWritten, replaced, advice } = property;
  function compare(previous: Subject, current: Subject, context: BreakingContext): void {
    const before = read(previous);
    const after = read(current);
    if (before === after || before === undefined || after === undefined) return;
    if (allows?.(before, after, previous, current)) return;
    const isAtFile = isWritten?.(current) === false;
    context.report({
      subject: previous,
      before,
      after,
      isNewlyWritten: isWritten?.(previous) === false,
      element: isAtFile ? fileOf(current) : current,
      parts: isAtFile ? undefined : parts,
      message: `${describe(current)} changed its ${name} from ${quote(before)} to ${quote(after)}.`,
      alsoHurts: survivors && ENCODINGS.filter((each) => !survivors[each](before, after, previous, current)),
      advice: typeof advice === "string" ? advice : advice(before),
      replaced: replaced?.(previous, current),
      isHarmless: isHarmless && ((proof) => isHarmless(previous, current, proof)),
    });
  }
  return Object.assign(compare, { read });
}

/** The name and place of a property that an `option` statement sets. */
export function optionStatement(name: string): Pick<Property<File | Definition>, "name" | "parts" | "isWritten"> {
  return {
    name: `option ${name}`,
    parts: [{ option: [name] }],
    isWritten: ({ options }) => findValue(options, name) !== undefined,
  };
}
