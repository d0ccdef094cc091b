// CEL's types, and how Protobuf's map to them.
import { FieldType } from "../../../compiler/schema/descriptor-enums.js";
import { isMessageTyped, mapEntryOf } from "../../../compiler/schema/fields.js";
import type { Field } from "../../../compiler/schema/model.js";

export interface CelType {
  /** A `variable` stands for a type that is still to be inferred, and `error` for one that has been reported. */
  readonly kind: "builtIn" | "message" | "variable" | "error";
  readonly name: string;
  readonly parameters: readonly CelType[];
  readonly isNullable: boolean;
}

function builtIn(name: string, ...parameters: CelType[]): CelType {
  return { kind: "builtIn", name, parameters, isNullable: false };
}

function nullable(type: CelType): CelType {
  return { ...type, isNullable: true };
}

export const BOOL = builtIn("bool");
export const BYTES = builtIn("bytes");
export const DOUBLE = builtIn("double");
export const INT = builtIn("int");
export const UINT = builtIn("uint");
export const STRING = builtIn("string");
export const DYN = builtIn("dyn");
export const ANY = builtIn("any");
export const NULL = nullable(builtIn("null"));
export const DURATION = nullable(builtIn("duration"));
export const TIMESTAMP = nullable(builtIn("timestamp"));
export const ERROR: CelType = { ...builtIn("unknown"), kind: "error" };

export const listOf = (item: CelType): CelType => builtIn("list", item);
export const mapOf = (key: CelType, value: CelType): CelType => builtIn("map", key, value);
export const typeOf = (type: CelType): CelType => builtIn("type", type);
export const variable = (name: string): CelType => ({ ...builtIn(name), kind: "variable" });

const WELL_KNOWN: ReadonlyMap<string, CelType> = new Map(
  Object.entries({
    Any: ANY,
    Duration: DURATION,
    Timestamp: TIMESTAMP,
    Value: DYN,
    Struct: mapOf(STRING, DYN),
    ListValue: listOf(DYN),
    BoolValue: nullable(BOOL),
    BytesValue: nullable(BYTES),
    DoubleValue: nullable(DOUBLE),
    FloatValue: nullable(DOUBLE),
    Int32Value: nullable(INT),
    Int64Value: nullable(INT),
    UInt32Value: nullable(UINT),
    UInt64Value: nullable(UINT),
    StringValue: nullable(STRING),
  }).map(([name, type]) => [`google.protobuf.${name}`, type]),
);

export function messageType(fullName: string): CelType {
  return WELL_KNOWN.get(fullName) ?? { kind: "message", name: fullName, parameters: [], isNullable: true };
}

export function scalarType(type: FieldType): CelType {
  switch (type) {
    case FieldType.Bool:
      return BOOL;
    case FieldType.Bytes:
      return BYTES;
    case FieldType.String:
      return STRING;
    case FieldType.Double:
    case FieldType.Float:
      return DOUBLE;
    case FieldType.Uint32:
    case FieldType.Uint64:
    case FieldType.Fixed32:
    case FieldType.Fixed64:
      return UINT;
    default:
      return INT;
  }
}

/** The type of one value of a field, even if it is repeated. */
export function itemType(field: Field): CelType {
  return isMessageTyped(field) ? messageType(field.typeName) : scalarType(field.type);
}

export function fieldType(field: Field): CelType {
  const [key, value] = mapEntryOf(field)?.fields ?? [];
  if (key && value) return mapOf(itemType(key), itemType(value));
  return field.label === "repeated" ? listOf(itemType(field)) : itemType(field);
}

/** Whether a type is built the way another is, whatever their parameters. A wrapper counts as what it wraps. */
export function isLike(type: CelType, other: CelType): boolean {
  return type.kind === other.kind && type.name === other.name;
}

export function isBuiltIn(type: CelType, name: "list" | "map" | "type"): boolean {
  return type.kind === "builtIn" && type.name === name;
}

/** Whether only the run time knows the type. */
export function isDynamic(type: CelType): boolean {
  return type === DYN || type === ANY;
}

export function typeName({ name, parameters }: CelType): string {
  return parameters.length === 0 ? name : `${name}(${parameters.map(typeName).join(", ")})`;
}
