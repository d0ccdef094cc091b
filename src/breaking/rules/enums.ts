import type { EnumValue } from "../../compiler/schema/model.js";
import { ALL_BUT_WIRE, CODE, onlyInV2 } from "../categories.js";
import { inEdition, inEnum, variants } from "../examples.js";
import { ENUM_JSON_NAME, readOption } from "../language-options.js";
import { withName } from "../lookups.js";
import type { BreakingRule } from "../rule.js";
import { sameValue } from "../same-value.js";
import { describe, quote } from "../wording.js";

const [JSON_OPTION] = ENUM_JSON_NAME.names;

export const ENUM_RULES: readonly BreakingRule[] = [
  {
    id: "ENUM_SAME_TYPE",
    categories: CODE,
    purpose: "An enum stays open or stays closed.",
    rationale: "An open enum keeps an unknown number in the field, and a closed one among the unknown fields.",
    hurts: ["code"],
    examples: variants((body) => inEdition(inEnum(body)), "", "option features.enum_type = CLOSED;"),
    enum: sameValue({
      name: "type",
      read: ({ features }) => features.enumType,
      parts: [{ option: ["features", "enum_type"] }],
      advice: (before) => `In an edition, keep it with: option features.enum_type = ${before};`,
    }),
  },
  {
    id: "ENUM_VALUE_SAME_NAME",
    categories: ALL_BUT_WIRE,
    purpose: "An enum number keeps all its names.",
    rationale: "JSON and generated code know a value by its name. A number may gain aliases.",
    hurts: ["json", "code"],
    examples: variants(
      inEnum,
      "STATE_PAID = 1;",
      "STATE_SETTLED = 1;",
      "option allow_alias = true;\nSTATE_PAID = 1;\nSTATE_SETTLED = 1;",
    ),
    enumValues(previous, current, { report }): void {
      const lost = previous.find((value) => !withName(current, value.name));
      if (lost === undefined) return;
      const [before, after] = [namesOf(previous), namesOf(current)];
      for (const value of current) {
        const renumbered = withName(value.parent.values, lost.name);
        report({
          subject: lost,
          before: before.join(", "),
          after: after.join(", "),
          isNewlyWritten: !before.includes(value.name),
          element: value,
          parts: ["number"],
          message: `${describe(value)} changed its name from ${listed(before)} to ${listed(after)}.`,
          advice: `Keep ${lost.name} = ${lost.number}; above the new name, with: option allow_alias = true;`,
          replaced: renumbered && { previous: lost, current: renumbered },
        });
      }
    },
  },
  {
    id: "ENUM_VALUE_SAME_JSON_NAME",
    categories: onlyInV2(ALL_BUT_WIRE),
    purpose: "An enum value keeps its JSON name.",
    rationale: "From edition 2026 a value can have a JSON name of its own, which readers of JSON then expect.",
    hurts: ["json"],
    examples: variants(
      (body) => `edition = "2026";\nimport "google/protobuf/json_enumvalue_options.proto";\n${inEnum(body)}`,
      `STATE_PAID = 1 [(${JSON_OPTION}).string = "paid"];`,
      `STATE_PAID = 1 [(${JSON_OPTION}).string = "settled"];`,
    ),
    enumValues([previous], [current], context): void {
      // Aliases share a custom JSON name. Where neither side has one, ENUM_VALUE_SAME_NAME speaks.
      if (!previous || !current || (customJsonName(previous) ?? customJsonName(current)) === undefined) return;
      keepsJsonName(previous, current, context);
    },
  },
];

const keepsJsonName = sameValue<EnumValue>({
  name: "JSON name",
  read: (value) => customJsonName(value) ?? value.name,
  parts: [{ option: [JSON_OPTION] }, { option: ENUM_JSON_NAME.names }],
  advice: (before) => `Keep it with: [(${JSON_OPTION}).string = ${quote(before)}]`,
});

function customJsonName({ options }: EnumValue): string | undefined {
  return readOption(options, ENUM_JSON_NAME);
}

function namesOf(values: readonly EnumValue[]): string[] {
  return values.map(({ name }) => name).sort();
}

function listed(names: readonly string[]): string {
  return names.map(quote).join(" and ");
}
