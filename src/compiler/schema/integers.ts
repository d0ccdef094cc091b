import { FieldType, MAX_INT32, MIN_INT32 } from "./descriptor-enums.js";

export interface IntegerRange {
  readonly min: bigint;
  readonly max: bigint;
}

export const INT32: IntegerRange = { min: BigInt(MIN_INT32), max: BigInt(MAX_INT32) };
export const UINT32: IntegerRange = { min: 0n, max: 2n ** 32n - 1n };
const INT64: IntegerRange = { min: -(2n ** 63n), max: 2n ** 63n - 1n };
const UINT64: IntegerRange = { min: 0n, max: 2n ** 64n - 1n };

export const INTEGER_RANGES: ReadonlyMap<FieldType, IntegerRange> = new Map([
  [FieldType.Int32, INT32],
  [FieldType.Sint32, INT32],
  [FieldType.Sfixed32, INT32],
  [FieldType.Uint32, UINT32],
  [FieldType.Fixed32, UINT32],
  [FieldType.Int64, INT64],
  [FieldType.Sint64, INT64],
  [FieldType.Sfixed64, INT64],
  [FieldType.Uint64, UINT64],
  [FieldType.Fixed64, UINT64],
]);

/** The numbers that a field can hold, if it is an integer, an enum or a bool. */
export function wholeNumbersOf(type: FieldType): IntegerRange | undefined {
  if (type === FieldType.Bool) return { min: 0n, max: 1n };
  return type === FieldType.Enum ? INT32 : INTEGER_RANGES.get(type);
}
