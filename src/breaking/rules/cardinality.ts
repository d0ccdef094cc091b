import { hasPresence, isInMapEntry, isRequired, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Field } from "../../compiler/schema/model.js";
import { ALL, CODE, inCategories } from "../categories.js";
import { inMessage, variants } from "../examples.js";
import type { BreakingRule, Comparison } from "../rule.js";
import { type Allowance, type Property, sameValue } from "../same-value.js";
import { NEW_FIELD_ADVICE } from "../wording.js";

const IMPLICIT = "optional with implicit presence";
const EXPLICIT = "optional with explicit presence";
const SINGULAR = [IMPLICIT, EXPLICIT];
const LISTS = ["repeated", "map"];

const survivesInJson = within([SINGULAR]);
const survivesOnWire = within([SINGULAR, LISTS]);

const declared = (type: string): string => inMessage(`${type} note = 1;`);

export const CARDINALITY_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_CARDINALITY",
    categories: { ...CODE, v1beta1: ALL.v1beta1 ?? [] },
    purpose: "A field stays optional, required, repeated or a map, and keeps its kind of presence.",
    rationale: "Each of these has its own accessors in generated code.",
    hurts: ["code"],
    examples: variants(declared, "string", "optional string"),
    field: keepsCardinality(within([]), { wire: survivesOnWire, json: survivesInJson }),
  },
  {
    id: "FIELD_WIRE_JSON_COMPATIBLE_CARDINALITY",
    categories: inCategories("CSR", "WIRE_JSON"),
    purpose: "A field's cardinality changes only to one that is encoded alike on the wire and in JSON.",
    rationale: "An optional field may gain or lose presence. In JSON a list is an array and a map is an object.",
    hurts: ["wire", "json"],
    examples: variants(declared, "string", "repeated string", "optional string"),
    field: keepsCardinality(survivesInJson),
  },
  {
    id: "FIELD_WIRE_COMPATIBLE_CARDINALITY",
    categories: inCategories("WIRE"),
    purpose: "A field's cardinality changes only to one that is encoded alike on the wire.",
    rationale: "An optional field may gain or lose presence, and a map is a list of its entries on the wire.",
    hurts: ["wire"],
    examples: variants(declared, "string", "repeated string", "optional string"),
    field: keepsCardinality(survivesOnWire),
  },
];

function keepsCardinality(allows: Allowance<Field>, survivors?: Property<Field>["survivors"]): Comparison<Field> {
  return sameValue({
    name: "cardinality",
    read: cardinalityOf,
    allows,
    survivors,
    isHarmless: (previous, current, { promised }) =>
      promised !== "code" && [previous, current].every((field) => SINGULAR.includes(cardinalityOf(field))),
    advice: NEW_FIELD_ADVICE,
  });
}

function within(alike: readonly (readonly string[])[]): Allowance<Field> {
  // The presence of a map's key and value follows the file's syntax, but means nothing.
  return (before, after, previous, current) =>
    (isInMapEntry(previous) && isInMapEntry(current)) ||
    alike.some((group) => group.includes(before) && group.includes(after));
}

function cardinalityOf(field: Field): string {
  if (field.label === "repeated") return mapEntryOf(field) ? "map" : "repeated";
  if (isRequired(field)) return "required";
  return hasPresence(field) ? EXPLICIT : IMPLICIT;
}
