// Fields and enum values that are deleted. Each category forgives that on different terms.

import type { Enum, EnumValue, Field, Message } from "../../compiler/schema/model.js";
import { groupBy } from "../../system/util/group-by.js";
import { CODE_AND_CSR, DATA_ONLY, inCategories } from "../categories.js";
import { inEnum, inMessage, variants } from "../examples.js";
import { reservesName, withName } from "../lookups.js";
import { covers } from "../ranges.js";
import type { BreakingRule, Comparison } from "../rule.js";
import { declaredType, describe, quote, reserveNames } from "../wording.js";

type Scope = Message | Enum;

interface Terms extends Pick<BreakingRule, "categories" | "rationale" | "hurts"> {
  readonly fieldRuleId: string;
  readonly valueRuleId: string;
  /** Ends the rule's purpose. */
  readonly condition: string;
  /** What must be reserved for a deletion to pass. When absent, none passes. */
  readonly mustReserve?: "number" | "name";
}

const TERMS: readonly Terms[] = [
  {
    fieldRuleId: "FIELD_NO_DELETE",
    valueRuleId: "ENUM_VALUE_NO_DELETE",
    categories: CODE_AND_CSR,
    condition: "",
    rationale: "Code that uses it no longer compiles, even if its number and name are reserved.",
    hurts: ["code"],
  },
  {
    fieldRuleId: "FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED",
    valueRuleId: "ENUM_VALUE_NO_DELETE_UNLESS_NUMBER_RESERVED",
    categories: DATA_ONLY,
    condition: " unless its number is reserved",
    rationale: "A number that is free can be given a new meaning, and then old data is misread.",
    hurts: ["wire"],
    mustReserve: "number",
  },
  {
    fieldRuleId: "FIELD_NO_DELETE_UNLESS_NAME_RESERVED",
    valueRuleId: "ENUM_VALUE_NO_DELETE_UNLESS_NAME_RESERVED",
    categories: inCategories("CSR", "WIRE_JSON"),
    condition: " unless its name is reserved",
    rationale: "A name that is free can be given a new meaning, and then old JSON is misread.",
    hurts: ["json"],
    mustReserve: "name",
  },
];

export const MEMBER_RULES: readonly BreakingRule[] = TERMS.flatMap((terms): BreakingRule[] => {
  const { condition, categories, rationale, hurts, mustReserve } = terms;
  const examples = (surround: (body: string) => string, member: string, name: string) =>
    variants(
      surround,
      `${member};`,
      "",
      mustReserve ? `reserved 1;\nreserved "${name}";` : `${member} [deprecated = true];`,
    );
  return [
    {
      id: terms.fieldRuleId,
      purpose: `No field is deleted${condition}.`,
      categories,
      rationale,
      hurts,
      examples: examples(inMessage, "string note = 1", "note"),
      message: noDeletion<Message>(terms, ({ fields }) => fields),
    },
    {
      id: terms.valueRuleId,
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
  { mustReserve }: Terms,
  membersOf: (scope: Kind) => readonly (Field | EnumValue)[],
): Comparison<Kind> {
  return (previous, current, { report }) => {
    const kept = new Set(membersOf(current).map(({ number }) => number));
    const deleted = groupBy(membersOf(previous), ({ number }) => (kept.has(number) ? [] : [number]));
    for (const [number, aliases] of deleted) {
      const names = aliases.map(({ name }) => name);
      const namesAtFault = mustReserve === "name" ? unreserved(current, names) : names;
      const isReserved = mustReserve === "number" ? covers(current.reservedRanges, number) : namesAtFault.length === 0;
      if (isReserved || aliases[0] === undefined) continue;
      const missing = mustReserve === "number" ? "its number" : namesAtFault.map(quote).join(" and ");
      const renumbered = names.map((name) => withName(membersOf(current), name)).find(Boolean);
      report({
        subject: aliases[0],
        before: `${number}`,
        after: renumbered && `${renumbered.number}`,
        detail: aliases.length > 1 ? namesAtFault.toSorted().join(" and ") : undefined,
        deletedType: aliases[0].kind === "field" ? declaredType(aliases[0]) : undefined,
        message: `${describe(aliases[0])} was deleted${mustReserve ? ` without reserving ${missing}` : ""}.`,
        advice: mustReserve
          ? reservingAdvice(current, renumbered, number, names)
          : "Keep it, with [deprecated = true], until nothing uses it.",
        replaced: renumbered && { previous: aliases[0], current: renumbered },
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
