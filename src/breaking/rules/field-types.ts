import { Edition, FieldType, typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { isDelimited } from "../../compiler/schema/fields.js";
import { wholeNumbersOf } from "../../compiler/schema/integers.js";
import type { Field } from "../../compiler/schema/model.js";
import { ALL, CODE_AND_CSR } from "../categories.js";
import { inMessage, variants } from "../examples.js";
import { replacedType } from "../renames/replacement.js";
import type { BreakingRule, Comparison, Proof } from "../rule.js";
import { type Allowance, type Property, sameValue } from "../same-value.js";
import { NEW_FIELD_ADVICE } from "../wording.js";

type TypeGroups = readonly (readonly FieldType[])[];

const FIXED: TypeGroups = [
  [FieldType.Fixed32, FieldType.Sfixed32],
  [FieldType.Fixed64, FieldType.Sfixed64],
];
const SAME_ON_WIRE: TypeGroups = [
  ...FIXED,
  [FieldType.Int32, FieldType.Uint32, FieldType.Int64, FieldType.Uint64, FieldType.Bool],
  [FieldType.Sint32, FieldType.Sint64],
];
const SAME_IN_JSON_TOO: TypeGroups = [
  ...FIXED,
  [FieldType.Int32, FieldType.Uint32],
  [FieldType.Int64, FieldType.Uint64],
];

const survivesInJson: Allowance<Field> = (_before, _after, previous, current) =>
  isCompatible(SAME_IN_JSON_TOO, previous, current);
const survivesOnWire: Allowance<Field> = (_before, _after, previous, current) =>
  (previous.type === FieldType.String && current.type === FieldType.Bytes) ||
  isCompatible(SAME_ON_WIRE, previous, current);

const ENUM_NOTE = "An enum may give way to one of the same short name that has all of its values.";
const ofType = (type: string): string => inMessage(`${type} count = 1;`);

export const FIELD_TYPE_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_TYPE",
    categories: { ...CODE_AND_CSR, v1beta1: ALL.v1beta1 ?? [] },
    purpose: "A field keeps its type.",
    rationale: "The type of the generated accessors changes, even where the encoding does not.",
    hurts: ["code"],
    examples: variants(ofType, "int32", "int64"),
    field: keepsType({ survivors: { wire: survivesOnWire, json: survivesInJson } }),
  },
  {
    id: "FIELD_WIRE_JSON_COMPATIBLE_TYPE",
    categories: { v1: ["WIRE_JSON"], v2: ["CSR", "WIRE_JSON"] },
    purpose: "A field's type changes only to one that is encoded alike on the wire and in JSON.",
    rationale: `These may replace each other: ${groupsText(SAME_IN_JSON_TOO)}. ${ENUM_NOTE}`,
    hurts: ["wire", "json"],
    examples: variants(ofType, "int32", "int64", "uint32"),
    field: keepsType({ allows: survivesInJson }),
  },
  {
    id: "FIELD_WIRE_COMPATIBLE_TYPE",
    categories: { v1: ["WIRE"], v2: ["WIRE"] },
    purpose: "A field's type changes only to one that is encoded alike on the wire.",
    rationale: `These may replace each other: ${groupsText(SAME_ON_WIRE)}. A string may become bytes, but bytes need not be a valid string. ${ENUM_NOTE}`,
    hurts: ["wire"],
    examples: variants(ofType, "int32", "sint32", "int64"),
    field: keepsType({ allows: survivesOnWire }),
  },
];

function keepsType(terms: Pick<Property<Field>, "allows" | "survivors">): Comparison<Field> {
  return sameValue({
    name: "type",
    read: typeText,
    parts: ["type"],
    advice: NEW_FIELD_ADVICE,
    isHarmless: readsTheSame,
    replaced: (previous, current) => replacedType(previous.resolvedType, current.resolvedType),
    ...terms,
  });
}

/** A group and a delimited message are the same thing. */
function typeText(field: Field): string {
  if (field.typeName === "") return typeKeyword(field.type);
  return `${isDelimited(field) ? "delimited message" : typeKeyword(field.type)} ${field.typeName}`;
}

function isCompatible(groups: TypeGroups, previous: Field, current: Field): boolean {
  const [old, now] = [previous.resolvedType, current.resolvedType];
  if (old?.kind === "enum" && now?.kind === "enum") {
    const numbers = new Map(now.values.map(({ name, number }) => [name, number]));
    return old.name === now.name && old.values.every(({ name, number }) => numbers.get(name) === number);
  }
  return groups.some((group) => group.includes(previous.type) && group.includes(current.type));
}

/** Whether every value of the earlier type is read back from the later one. */
function readsTheSame(previous: Field, current: Field, proof: Proof): boolean {
  if (previous.typeName !== "" && current.typeName !== "") {
    return (
      isDelimited(previous) === isDelimited(current) && proof.areAlike(previous.resolvedType, current.resolvedType)
    );
  }
  const [old, now] = [plainTypeOf(previous), plainTypeOf(current)];
  return proof.promised === "wire" && areEncodedAlike(old, now) && holdsEveryNumber(now, old);
}

/** On the wire, an open enum is an int32. C++ and Java treat every enum in a proto2 file as closed. */
function plainTypeOf({ type, resolvedType, file }: Field): FieldType {
  const isOpenEnum = resolvedType?.kind === "enum" && resolvedType.features.enumType === "OPEN";
  return isOpenEnum && file.edition !== Edition.Proto2 ? FieldType.Int32 : type;
}

export function holdsEveryNumber(type: FieldType, of: FieldType): boolean {
  const [wide, narrow] = [wholeNumbersOf(type), wholeNumbersOf(of)];
  return wide !== undefined && narrow !== undefined && wide.min <= narrow.min && wide.max >= narrow.max;
}

export function areEncodedAlike(a: FieldType, b: FieldType): boolean {
  return SAME_ON_WIRE.some((group) => group.includes(a) && group.includes(b));
}

function groupsText(groups: TypeGroups): string {
  return groups.map((group) => group.map((type) => `\`${typeKeyword(type)}\``).join(", ")).join("; ");
}
