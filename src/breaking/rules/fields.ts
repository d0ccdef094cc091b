import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isExtension } from "../../compiler/schema/fields.js";
import type { Field } from "../../compiler/schema/model.js";
import { ALL, ALL_BUT_WIRE, onlyInV2 } from "../categories.js";
import { type Default, defaultOf, isSameDefault } from "../defaults.js";
import { inMessage, inProto2Message, variants } from "../examples.js";
import { withName, withNumber } from "../lookups.js";
import type { Replacement } from "../renames/replacement.js";
import type { BreakingRule } from "../rule.js";
import { sameValue } from "../same-value.js";
import { describe, NEW_FIELD_ADVICE, quote } from "../wording.js";

export const FIELD_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_NAME",
    categories: ALL_BUT_WIRE,
    purpose: "A field keeps its name.",
    rationale: "Generated accessors are named after the field, and JSON readers accept its name as a key.",
    hurts: ["json", "code"],
    examples: variants(inMessage, "string note = 1;", "string comment = 1;"),
    field: sameValue({
      name: "name",
      read: (field) => (isExtension(field) ? field.fullName : field.name),
      parts: ["name"],
      replaced(previous, { parent }): Replacement | undefined {
        const renumbered =
          !isExtension(previous) && parent.kind === "message" && withName(parent.fields, previous.name);
        return renumbered ? { previous, current: renumbered } : undefined;
      },
      advice: NEW_FIELD_ADVICE,
    }),
  },
  {
    id: "FIELD_SAME_JSON_NAME",
    categories: ALL_BUT_WIRE,
    purpose: "A field keeps its JSON name.",
    rationale: "The JSON name is the field's key in JSON. Without `json_name`, it follows from the field's name.",
    hurts: ["json"],
    examples: variants(
      inMessage,
      "string note = 1;",
      "string comment = 1;",
      'string comment = 1 [json_name = "note"];',
    ),
    field: sameValue({
      name: "JSON name",
      read: (field) => (isExtension(field) ? undefined : field.jsonName),
      parts: ["jsonName"],
      advice: (before) => `Keep it with: [json_name = ${quote(before)}]`,
    }),
  },
  {
    id: "FIELD_SAME_ONEOF",
    categories: ALL,
    purpose: "A field stays in its oneof, or outside any.",
    rationale: "Setting one field of a oneof clears the others, so the two sides would keep different data.",
    hurts: ["wire", "json", "code"],
    examples: variants(inMessage, "string card = 1;", "oneof payment { string card = 1; }"),
    field(previous, current, { report }): void {
      const before = oneofName(previous);
      const after = oneofName(current);
      if (before === after) return;
      const message = `${describe(current)} moved from ${oneofText(before)} to ${oneofText(after)}.`;
      report({
        before,
        after,
        message,
        advice: NEW_FIELD_ADVICE,
        isHarmless: ({ promised }) =>
          promised !== "code" && `${rivalsOf(previous, current)}` === `${rivalsOf(current, previous)}`,
      });
    },
  },
  {
    id: "FIELD_SAME_DEFAULT",
    categories: onlyInV2(ALL),
    purpose: "A field keeps its default value.",
    rationale:
      "A default is not sent, so the two sides would read an unset field differently. An enum field without one defaults to the enum's first value.",
    hurts: ["wire", "json"],
    examples: variants(
      inProto2Message,
      "optional int32 count = 1 [default = 1];",
      "optional int32 count = 1 [default = 2];",
    ),
    field(previous, current, { report }): void {
      // Most fields are settled here, without working out any value.
      const isUnwritten = previous.defaultValue === undefined && current.defaultValue === undefined;
      const hasEnum = previous.type === FieldType.Enum || current.type === FieldType.Enum;
      if (isUnwritten && !(hasEnum && knowsType(previous) && knowsType(current))) return;
      const [old, now] = [defaultOf(previous), defaultOf(current)];
      const hasFloat = previous.type === FieldType.Float || current.type === FieldType.Float;
      if (!old || !now || isSameDefault(old, now, hasFloat)) return;
      const [before, after] = [defaultText(previous, old), defaultText(current, now)];
      report({
        before,
        after,
        parts: ["default"],
        message: `${describe(current)} changed its default from ${before} to ${after}.`,
        advice: "Keep the old default, and set the new value in code.",
      });
    },
  },
];

function oneofName({ oneof }: Field): string | undefined {
  return oneof?.isSynthetic ? undefined : oneof?.name;
}

/** The numbers that share a field's oneof, among those that its counterpart's message has too. */
function rivalsOf(field: Field, { parent }: Field): number[] {
  const shared = field.oneof?.fields.filter(
    ({ number }) => parent.kind === "message" && withNumber(parent.fields, number),
  );
  return (shared ?? [field]).map(({ number }) => number).sort((a, b) => a - b);
}

function oneofText(name: string | undefined): string {
  return name === undefined ? "outside any oneof" : `the oneof ${quote(name)}`;
}

function knowsType({ type, resolvedType }: Field): boolean {
  return type !== FieldType.Enum || resolvedType !== undefined;
}

function defaultText({ type }: Field, { text, value }: Default): string {
  if (type !== FieldType.Enum) return text;
  return value === undefined ? text || "the enum's first value" : `${text} (${value})`;
}
