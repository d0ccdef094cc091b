// The numbers are those of descriptor.proto.

export enum Edition {
  Legacy = 900,
  Proto2 = 998,
  Proto3 = 999,
  Edition2023 = 1000,
  Edition2024 = 1001,
  Edition2026 = 1002,
}

export enum FieldType {
  Double = 1,
  Float = 2,
  Int64 = 3,
  Uint64 = 4,
  Int32 = 5,
  Fixed64 = 6,
  Fixed32 = 7,
  Bool = 8,
  String = 9,
  Group = 10,
  Message = 11,
  Bytes = 12,
  Uint32 = 13,
  Enum = 14,
  Sfixed32 = 15,
  Sfixed64 = 16,
  Sint32 = 17,
  Sint64 = 18,
}

export const MAX_FIELD_NUMBER = 2 ** 29 - 1;
export const MAX_INT32 = 2 ** 31 - 1;
export const MIN_INT32 = -(2 ** 31);
export const MAX_MESSAGE_SET_NUMBER = MAX_INT32 - 1;

/** The scalar types by their keywords. */
export const SCALAR_TYPES: ReadonlyMap<string, FieldType> = new Map([
  ["double", FieldType.Double],
  ["float", FieldType.Float],
  ["int64", FieldType.Int64],
  ["uint64", FieldType.Uint64],
  ["int32", FieldType.Int32],
  ["fixed64", FieldType.Fixed64],
  ["fixed32", FieldType.Fixed32],
  ["bool", FieldType.Bool],
  ["string", FieldType.String],
  ["bytes", FieldType.Bytes],
  ["uint32", FieldType.Uint32],
  ["sfixed32", FieldType.Sfixed32],
  ["sfixed64", FieldType.Sfixed64],
  ["sint32", FieldType.Sint32],
  ["sint64", FieldType.Sint64],
]);

/** A scalar's keyword, or `message`, `group` or `enum`. */
export function typeKeyword(type: FieldType): string {
  return FieldType[type].toLowerCase();
}

/** `proto2`, `proto3`, or like `edition 2023`. */
export function editionName(edition: Edition): string {
  const name: string | undefined = Edition[edition];
  return name === undefined ? `edition number ${edition}` : name.toLowerCase().replace("edition", "edition ");
}
