// The kinds of rules, which are the members of the oneof in FieldRules: `string`, `int32`, `duration` and so on.
import { SCALAR_TYPES, typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { isMessageTyped } from "../../compiler/schema/fields.js";
import type { Field } from "../../compiler/schema/model.js";
import { type CelType, DYN, INT, listOf, mapOf, messageType, scalarType } from "./cel/types.js";

function byFullName(kinds: Record<string, string>): ReadonlyMap<string, string> {
  return new Map(Object.entries(kinds).map(([name, kind]) => [`google.protobuf.${name}`, kind]));
}

const WRAPPER_KINDS = byFullName({
  BoolValue: "bool",
  BytesValue: "bytes",
  DoubleValue: "double",
  FloatValue: "float",
  Int32Value: "int32",
  Int64Value: "int64",
  StringValue: "string",
  UInt32Value: "uint32",
  UInt64Value: "uint64",
});
const MESSAGE_KINDS = byFullName({ Any: "any", Duration: "duration", FieldMask: "field_mask", Timestamp: "timestamp" });

/** The kind of rules for one value of a field. Most messages have none. */
export function kindOf(field: Field): string | undefined {
  if (!isMessageTyped(field)) return typeKeyword(field.type);
  return WRAPPER_KINDS.get(field.typeName) ?? MESSAGE_KINDS.get(field.typeName);
}

export function isWrapper(field: Field): boolean {
  return WRAPPER_KINDS.has(field.typeName);
}

/** The type of `this` in a predefined rule that extends a message like `buf.validate.StringRules`. */
export function predefinedSubjectType(extendeeName: string): CelType | undefined {
  const name = /^buf\.validate\.(\w+)Rules$/.exec(extendeeName)?.[1];
  if (name === undefined) return undefined;
  const scalar = SCALAR_TYPES.get(name.toLowerCase());
  if (scalar) return scalarType(scalar);
  if (MESSAGE_KINDS.has(`google.protobuf.${name}`)) return messageType(`google.protobuf.${name}`);
  return name === "Enum" ? INT : name === "Repeated" ? listOf(DYN) : name === "Map" ? mapOf(DYN, DYN) : undefined;
}
