// Changes after which both sides encode a field alike, and yet one misreads or refuses some of the other's values.
import { FieldType } from "../../../compiler/schema/descriptor-enums.js";
import { isMessageSet, isRequired, mapEntryOf } from "../../../compiler/schema/fields.js";
import type { Enum, Field } from "../../../compiler/schema/model.js";
import { ALL, DATA_ONLY } from "../../categories.js";
import { inEdition, inEnum, inMessage, inProto2, inProto2Message, variants } from "../../examples.js";
import { withNumber } from "../../lookups.js";
import type { BreakingRule, Comparison } from "../../rule.js";
import { optionStatement, sameValue } from "../../same-value.js";
import { javaUtf8Validation } from "../../string-features.js";
import { declaredType, describe, NEW_FIELD_ADVICE, quote } from "../../wording.js";
import { areEncodedAlike, holdsEveryNumber } from "../field-types.js";

const MESSAGE_SET = "message_set_wire_format";
const requiringState = (values: string): string =>
  inProto2(`${inEnum(values)}\n${inMessage("required State state = 1;")}`);

export const ENCODING_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_VALUES",
    isExact: true,
    categories: DATA_ONLY,
    purpose: "A field's new type reads the values of its old one as they were meant.",
    rationale:
      "A narrower integer cuts a value short, and another sign turns it around. A string's reader refuses bytes that are not UTF-8, and a map's reader keeps one entry for each key.",
    hurts: ["wire"],
    yieldsTo: [
      "FIELD_SAME_CARDINALITY",
      "FIELD_SAME_TYPE",
      "FIELD_WIRE_COMPATIBLE_CARDINALITY",
      "FIELD_WIRE_JSON_COMPATIBLE_CARDINALITY",
      "FIELD_WIRE_JSON_COMPATIBLE_TYPE",
    ],
    examples: variants((type) => inMessage(`${type} count = 1;`), "int32", "uint32", "int64"),
    field(previous, current, { report }): void {
      const harm = harmBetween(previous, current);
      if (harm === undefined) return;
      const [before, after] = [declaredType(previous), declaredType(current)];
      report({
        before,
        after,
        parts: ["type"],
        message: `${describe(current)} changed from ${quote(before)} to ${quote(after)}, so ${harm}.`,
        advice: NEW_FIELD_ADVICE,
      });
    },
  },
  {
    id: "FIELD_NO_NEW_UTF8_VALIDATION",
    isExact: true,
    categories: DATA_ONLY,
    purpose: "A string field that took any bytes does not start to demand UTF-8.",
    rationale: "A reader refuses the whole message over one such string. proto2 does not check, and proto3 does.",
    hurts: ["wire"],
    yieldsTo: ["FIELD_SAME_UTF8_VALIDATION", "FIELD_SAME_JAVA_UTF8_VALIDATION"],
    examples: {
      before: inProto2Message("optional string note = 1;"),
      bad: inEdition(inMessage("string note = 1;")),
      good: inEdition(inMessage("string note = 1 [features.utf8_validation = NONE];")),
    },
    field: sameValue({
      name: "UTF-8 validation",
      read: utf8ValidationOf,
      allows: (before, after) => before === "VERIFY" || after === "NONE",
      parts: [{ option: ["features", "utf8_validation"] }, "type"],
      advice: "Stored text may not be UTF-8. In an edition, keep it readable with: [features.utf8_validation = NONE]",
    }),
  },
  {
    id: "ENUM_STAYS_OPEN",
    isExact: true,
    categories: DATA_ONLY,
    purpose: "An open enum does not become closed.",
    rationale: "An open enum's field may hold any number. A closed one's reads as unset when the number has no name.",
    hurts: ["wire"],
    yieldsTo: ["ENUM_SAME_TYPE"],
    examples: variants((body) => inEdition(inEnum(body)), "", "option features.enum_type = CLOSED;"),
    ...whereverEnumGoes(
      sameValue({
        name: "type",
        read: ({ features }) => features.enumType,
        allows: (before) => before === "CLOSED",
        parts: [{ option: ["features", "enum_type"] }, "name"],
        advice: "Keep it in a proto3 file, or in an edition leave features.enum_type at OPEN.",
      }),
    ),
  },
  {
    id: "REQUIRED_ENUM_SAME_VALUES",
    isExact: true,
    categories: ALL,
    purpose: "The enum of a required field neither gains nor loses a value.",
    rationale:
      "A reader leaves the field unset when it does not know the value, and then refuses the whole message. An open enum is safe on the wire, but not in JSON.",
    hurts: ["json"],
    examples: variants(requiringState, "", "STATE_PAID = 1;"),
    field(previous, current, { report }): void {
      const [old, now] = [previous.resolvedType, current.resolvedType];
      if (old?.kind !== "enum" || now?.kind !== "enum" || !isRequired(previous) || !isRequired(current)) return;
      for (const [writer, reader, change] of [
        [now, old, "gained"],
        [old, now, "lost"],
      ] as const) {
        const { enumType } = reader.features;
        for (const { name, number } of writer.values.filter((value) => !withNumber(reader.values, value.number))) {
          report({
            before: writer === old ? `${number}` : undefined,
            after: writer === now ? `${number}` : undefined,
            parts: ["type"],
            message: `${describe(current)} is required, and its ${enumType.toLowerCase()} enum ${change} the value ${quote(name)} (${number}).`,
            advice: "Keep the enum's values, and add an optional field with an enum of its own.",
            alsoHurts: enumType === "CLOSED" ? ["wire"] : [],
            isHarmless: ({ promised }) => promised === "wire" && enumType === "OPEN",
          });
        }
      }
    },
  },
  {
    id: "MESSAGE_SAME_ENCODING",
    isExact: true,
    categories: ALL,
    purpose: `A message keeps its option ${MESSAGE_SET}.`,
    rationale: "A message set writes its extensions in another form, which other messages do not read.",
    hurts: ["wire"],
    examples: variants(
      (option) => inProto2Message(`${option}extensions 4 to 99;`),
      "",
      `option ${MESSAGE_SET} = true;\n`,
    ),
    message: sameValue({
      ...optionStatement(MESSAGE_SET),
      read: (message) => `${message.kind === "message" && isMessageSet(message)}`,
      advice: "Add a message with a new name, and deprecate this one.",
    }),
  },
];

/** buf lets a field pass from an enum to another of the same short name, and then compares the two no further. */
export function whereverEnumGoes(compare: Comparison<Enum>): Pick<BreakingRule, "enum" | "field"> {
  return {
    enum: compare,
    field({ resolvedType: old }, { resolvedType: now }, context): void {
      if (old?.kind !== "enum" || now?.kind !== "enum") return;
      if (old.name === now.name && old.fullName !== now.fullName) compare(old, now, context);
    },
  };
}

function harmBetween(previous: Field, current: Field): string | undefined {
  const [old, now] = [previous.type, current.type];
  if (old === now) {
    const areLists = previous.label === "repeated" && current.label === "repeated";
    const isReshaped =
      areLists && previous.typeName === current.typeName && !mapEntryOf(previous) !== !mapEntryOf(current);
    return isReshaped ? "entries that share a key are lost" : undefined;
  }
  if (areEncodedAlike(old, now) && !holdsEveryNumber(now, old)) return "some numbers are read as others";
  const isText = old === FieldType.String && previous.features.utf8Validation === "VERIFY";
  return isText && now === FieldType.Bytes ? "old readers refuse a value that is not UTF-8" : undefined;
}

function utf8ValidationOf(field: Field): string | undefined {
  if (field.type !== FieldType.String) return undefined;
  if (field.features.utf8Validation === "VERIFY") return "VERIFY";
  return javaUtf8Validation(field) === "VERIFY" ? "VERIFY in Java" : "NONE";
}
