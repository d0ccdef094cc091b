// The order in which buf writes fields and map entries, so that equal messages give equal bytes.
import { ScalarType } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { type AnyField, findField, fitsWireType, nestedTypeOf } from "./fields.js";
import { joinRecords, splitRecords, type WireRecord } from "./records.js";
import type { MessageType } from "./types.js";

/** Strings compare by their UTF-8 bytes. */
export type MapKey = bigint | Uint8Array;

export function compareKeys(a: MapKey, b: MapKey): number {
  return typeof a === "bigint" || typeof b === "bigint" ? Number(a > b) - Number(a < b) : Buffer.compare(a, b);
}

/** Extensions, then fields, then oneofs, then what is unknown. Map entries go by their keys. */
export function inWireOrder(type: MessageType, bytes: Uint8Array): Uint8Array {
  let hasChanged = false;
  const ranked = splitRecords(bytes).map(({ number, wireType, body: given }): RankedRecord => {
    const declared = findField(type, number);
    const field = declared && fitsWireType(declared, wireType) ? declared : undefined;
    const desc = field && nestedTypeOf(field);
    const body = desc ? inWireOrder({ desc, registry: type.registry }, given) : given;
    hasChanged ||= body !== given;
    const key = field?.fieldKind === "map" ? keyOf(field.mapKey, body) : 0n;
    return { number, wireType, body, key, rank: rankOf(field) };
  });
  // Most messages are in order already, and writing them again would take most of the time.
  hasChanged ||= ranked.some((record, index) => compareRecords(ranked[index - 1] ?? record, record) > 0);
  return hasChanged ? joinRecords(ranked.sort(compareRecords)) : bytes;
}

interface RankedRecord extends WireRecord {
  readonly rank: number;
  readonly key: MapKey;
}

function compareRecords(a: RankedRecord, b: RankedRecord): number {
  return a.rank - b.rank || compareKeys(a.key, b.key);
}

const FIELD_NUMBERS = 2 ** 29;

function rankOf(field: AnyField | undefined): number {
  if (!field) return 3 * FIELD_NUMBERS;
  if (field.kind === "extension") return field.number;
  return field.oneof ? 2 * FIELD_NUMBERS + field.parent.oneofs.indexOf(field.oneof) : FIELD_NUMBERS + field.number;
}

type IntegerReader = "int32" | "int64" | "uint32" | "uint64" | "sint32" | "sint64" | `${"s" | ""}fixed${32 | 64}`;

export function keyOf(scalar: ScalarType, entry: Uint8Array): MapKey {
  const record: WireRecord | undefined = splitRecords(entry).find(({ number }) => number === 1);
  if (scalar === ScalarType.STRING) return record?.body ?? new Uint8Array();
  const method = (scalar === ScalarType.BOOL ? "uint32" : ScalarType[scalar].toLowerCase()) as IntegerReader;
  // Padded, for a key that is absent or of another wire type.
  return BigInt(new BinaryReader(Buffer.concat([record?.body ?? new Uint8Array(), new Uint8Array(8)]))[method]());
}
