import { defaultJsonName } from "../../../compiler/schema/fields.js";
import type { Field, Message } from "../../../compiler/schema/model.js";
import { ALL_BUT_WIRE } from "../../categories.js";
import { inEnum, inMessage, variants } from "../../examples.js";
import { ENUM_JSON_NAME, readOption } from "../../language-options.js";
import { withName, withNumber } from "../../lookups.js";
import type { BreakingRule } from "../../rule.js";
import { describe, quote } from "../../wording.js";
import { whereverEnumGoes } from "./encodings.js";

const withAliases = (values: string): string => `option allow_alias = true;\n${values}`;

export const JSON_NAME_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_JSON_KEY_NO_REUSE",
    isExact: true,
    categories: ALL_BUT_WIRE,
    purpose: "No field takes a JSON key that another had.",
    rationale:
      "A reader knows a field by its name and by its JSON name. Reserving a name protects neither a `json_name` nor the key that follows from the name.",
    hurts: ["json"],
    yieldsTo: ["FIELD_SAME_NAME", "FIELD_SAME_JSON_NAME"],
    examples: variants(
      inMessage,
      'string note_text = 1 [json_name = "note"];',
      'reserved 1;\nreserved "note_text";\nint32 note = 2;',
      'reserved 1;\nreserved "note_text";\nint32 note_count = 2;',
    ),
    message(previous, current, { report }): void {
      let owners: Map<string, Field | string> | undefined;
      for (const field of current.fields) {
        const earlier = withNumber(previous.fields, field.number);
        if (earlier?.name === field.name && earlier.jsonName === field.jsonName) continue;
        owners ??= keyOwners(previous);
        const key = keysOf(field).find((each) => owners?.has(each) && !(earlier && keysOf(earlier).includes(each)));
        const owner = key === undefined ? undefined : owners.get(key);
        const ownerName = typeof owner === "object" ? owner.name : owner;
        // buf's rules see a name that comes back as it was written.
        if (key === undefined || ownerName === undefined || ownerName === field.name) continue;
        report({
          subject: typeof owner === "object" ? owner : previous,
          before: ownerName,
          after: field.name,
          detail: `key ${key}`,
          element: field,
          parts: key === field.jsonName ? ["jsonName", "name"] : ["name"],
          message: `${describe(field)} took the JSON key ${quote(key)}, which belonged to ${quote(ownerName)}.`,
          advice: "Give it a name and a JSON name that no field has had.",
        });
      }
    },
  },
  {
    id: "ENUM_VALUE_SAME_PRINTED_NAME",
    isExact: true,
    categories: ALL_BUT_WIRE,
    purpose: "An enum number keeps its first name.",
    rationale: "JSON is written with the first of a number's names, and an old reader may not know another.",
    hurts: ["json"],
    examples: variants(
      inEnum,
      "STATE_PAID = 1;",
      withAliases("STATE_SETTLED = 1;\nSTATE_PAID = 1;"),
      withAliases("STATE_PAID = 1;\nSTATE_SETTLED = 1;"),
    ),
    ...whereverEnumGoes((previous, current, { report }) => {
      for (const old of previous.values) {
        const printed = withNumber(current.values, old.number);
        if (!printed || printed.name === old.name || withNumber(previous.values, old.number) !== old) continue;
        // Other rules see a name that is lost, and a JSON name that is written out.
        if (withName(current.values, old.name)?.number !== old.number) continue;
        if (readOption(printed.options, ENUM_JSON_NAME) !== undefined) continue;
        report({
          subject: old,
          before: old.name,
          after: printed.name,
          element: printed,
          parts: ["name"],
          message: `${describe(printed)} now comes before ${quote(old.name)}, and so is the name that JSON gets.`,
          advice: `Declare ${old.name} first.`,
        });
      }
    }),
  },
];

function keysOf({ name, jsonName }: Field): string[] {
  return [jsonName, name];
}

/** For each key, the field that has it, or the reserved name that had it. */
function keyOwners({ fields, reservedNames }: Message): Map<string, Field | string> {
  return new Map<string, Field | string>([
    ...reservedNames.flatMap((name) => [name, defaultJsonName(name)].map((key) => [key, name] as const)),
    ...fields.flatMap((field) => keysOf(field).map((key) => [key, field] as const)),
  ]);
}
