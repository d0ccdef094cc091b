// Fields and enum values that are deleted. Each category forgives that on different terms.

import type { Enum, EnumValue, Field, Message } from "../../schema/model.js";
import { groupBy } from "../../util/group-by.js";
import { CODE_AND_CSR, inCategories } from "../categories.js";
import { inEnum, inMessage, variants } from "../examples.js";
import { reservesName, withName } from "../lookups.js";
import { covers } from "../ranges.js";
import type { BreakingRule, Comparison } from "../rule.js";
import { describe, quote, reserveNames } from "../wording.js";

type Scope = Message | Enum;

interface Terms extends Pick<BreakingRule, "categories" | "rationale" | "hurts"> {
  readonly suffix: string;
  /** Ends the rule's purpose. */
  readonly condition: string;
  /** Ends the message, or is absent when the deletion passes. */
  readonly objection: (scope: Scope, number: number, names: readonly string[]) => string | undefined;
  /** Where the rule objects to only some of a number's names. */
  readonly namesAtFault?: (scope: Scope, names: readonly string[]) => string[];
  readonly allowsReserving: boolean;
}

const TERMS: readonly Terms[] = [
  {
    suffix: "",
    categories: CODE_AND_CSR,
    condition: "",
    rationale: "Code that uses it no longer compiles, even if its number and name are reserved.",
    hurts: ["code"],
    objection: () => "",
    allowsReserving: false,
  },
  {
    suffix: "_UNLESS_NUMBER_RESERVED",
    categories: inCategories("CSR", "WIRE_JSON", "WIRE"),
    condition: " unless its number is reserved",
    rationale: "A number that is free can be given a new meaning, and then old data is misread.",
    hurts: ["wire"],
    objection: (scope, number) => (covers(scope.reservedRanges, number) ? undefined : " without reserving its number"),
    allowsReserving: true,
  },
  {
    suffix: "_UNLESS_NAME_RESERVED",
    categories: inCategories("CSR", "WIRE_JSON"),
    condition: " unless its name is reserved",
    rationale: "A name that is free can be given a new meaning, and then old JSON is misread.",
    hurts: ["json"],
    objection(scope, _number, names): string | undefined {
      const free = unreserved(scope, names);
      return free.length === 0 ? undefined : ` without reserving ${free.map(quote).join(" and ")}`;
    },
    namesAtFault: unreserved,
    allowsReserving: true,
  },
];

export const MEMBER_RULES: readonly BreakingRule[] = TERMS.flatMap((terms): BreakingRule[] => {
  const { suffix, condition, categories, rationale, hurts, allowsReserving } = terms;
  const examples = (surround: (body: string) => string, member: string, name: string) =>
    variants(
      surround,
      `${member};`,
      "",
      allowsReserving ? `reserved 1;\nreserved "${name}";` : `${member} [deprecated = true];`,
    );
  return [
    {
      id: `FIELD_NO_DELETE${suffix}`,
      purpose: `No field is deleted${condition}.`,
      categories,
      rationale,
      hurts,
      examples: examples(inMessage, "string note = 1", "note"),
      message: noDeletion<Message>(terms, ({ fields }) => fields),
    },
    {
      id: `ENUM_VALUE_NO_DELETE${suffix}`,
      purpose: `No enum value is deleted${condition}.`,
      categories,
      rationale,
      hurts,
      examples: examples(inEnum, "STATE_PAID = 1", "STATE_PAID"),
      enum: noDeletion<Enum>(terms, ({ values }) => values),
    },
  ];
});

function noDeletion<Kind extends Scope>(
  terms: Terms,
  membersOf: (scope: Kind) => readonly (Field | EnumValue)[],
): Comparison<Kind> {
  return (previous, current, { report }) => {
    const kept = new Set(membersOf(current).map(({ number }) => number));
    const deleted = groupBy(membersOf(previous), ({ number }) => (kept.has(number) ? [] : [number]));
    for (const [number, aliases] of deleted) {
      const names = aliases.map(({ name }) => name);
      const objection = terms.objection(current, number, names);
      if (objection === undefined || aliases[0] === undefined) continue;
      const renumbered = names.map((name) => withName(membersOf(current), name)).find(Boolean);
      report({
        subject: aliases[0],
        before: `${number}`,
        after: renumbered && `${renumbered.number}`,
        detail:
          aliases.length > 1 ? (terms.namesAtFault?.(current, names) ?? names).toSorted().join(" and ") : undefined,
        element: current,
        message: `${describe(aliases[0])} was deleted${objection}.`,
        advice: terms.allowsReserving
          ? reservingAdvice(current, renumbered, number, names)
          : "Keep it, with [deprecated = true], until nothing uses it.",
      });
    }
  };
}

function reservingAdvice(
  scope: Scope,
  renumbered: Field | EnumValue | undefined,
  number: number,
  names: readonly string[],
): string {
  // A name that is still in use cannot be reserved.
  if (renumbered) return `Give ${renumbered.name} the number ${number} again; it now has ${renumbered.number}.`;
  const free = unreserved(scope, names);
  const lines = [
    ...(covers(scope.reservedRanges, number) ? [] : [`reserved ${number};`]),
    ...(free.length === 0 ? [] : [reserveNames(scope, free)]),
  ];
  return `Add to ${scope.name}: ${lines.join(" ")}`;
}

function unreserved(scope: Scope, names: readonly string[]): string[] {
  return names.filter((name) => !reservesName(scope, name));
}
