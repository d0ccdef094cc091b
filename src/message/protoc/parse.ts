// A binary message as protoc holds it once parsed: merged, and with what fits no field set apart.
import { isUtf8 } from "node:buffer";
import { ScalarType } from "@bufbuild/protobuf";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { FeatureSet_FieldPresence } from "@bufbuild/protobuf/wkt";
import { listAt } from "../../system/util/group-by.js";
import { type AnyField, findField, fitsWireType, wireTypeOf } from "../fields.js";
import { compareKeys } from "../message.js";
import { splitRecords, type WireRecord } from "../records.js";
import { isMapEntry, type ProtocType } from "./types.js";

export interface ParsedMessage {
  /** In the order of their numbers. */
  readonly fields: readonly { readonly field: AnyField; readonly values: readonly ParsedValue[] }[];
  readonly unknown: readonly WireRecord[];
}

/** A scalar is its bytes on the wire. */
export type ParsedValue = ParsedMessage | Uint8Array;

export interface ParseOptions {
  readonly sortsMaps: boolean;
  /** Hears of each required field that is not set. */
  onMissing(name: string): void;
}

const PROTOC_MAX_DEPTH = 100;
const ZERO_LENGTHS: Partial<Record<WireType, number>> = {
  [WireType.Varint]: 1,
  [WireType.Bit32]: 4,
  [WireType.Bit64]: 8,
};

/** Throws an Error if the bytes are no such message. */
export function parseMessage(type: ProtocType, bytes: Uint8Array, options: ParseOptions, depth = 0): ParsedMessage {
  if (depth > PROTOC_MAX_DEPTH) throw new Error(`it nests more than ${PROTOC_MAX_DEPTH} levels deep`);
  const { bodies, unknown } = sortRecords(type, bytes);
  const isEntry = isMapEntry(type.desc);
  for (const field of type.desc.fields.filter((each) => !bodies.has(each))) {
    if (isEntry) bodies.set(field, [new Uint8Array(ZERO_LENGTHS[wireTypeOf(field)] ?? 0)]);
    if (type.required.has(field)) options.onMissing(`${type.desc.typeName}.${field.name}`);
  }
  const fields = [...bodies].map(([field, given]) => {
    const { message: desc } = field;
    const isList = field.fieldKind === "list";
    if (!desc)
      return { field, values: isList ? given : given.slice(-1).filter((body) => isEntry || isSet(field, body)) };
    const items = isList ? given : [Buffer.concat(given)];
    const key = options.sortsMaps && isMapEntry(desc) ? desc.fields[0]?.scalar : undefined;
    if (key !== undefined) items.sort((a, b) => compareKeys(keyOf(key, a), keyOf(key, b)));
    return { field, values: items.map((body) => parseMessage({ ...type, desc }, body, options, depth + 1)) };
  });
  return { fields: fields.sort((a, b) => a.field.number - b.field.number), unknown };
}

type IntegerReader = `${"" | "u" | "s"}int${32 | 64}` | `${"" | "s"}fixed${32 | 64}`;

function keyOf(scalar: ScalarType, entry: Uint8Array): bigint | Uint8Array {
  const body = splitRecords(entry).find(({ number }) => number === 1)?.body ?? new Uint8Array();
  if (scalar === ScalarType.STRING) return body;
  const method = (scalar === ScalarType.BOOL ? "uint32" : ScalarType[scalar].toLowerCase()) as IntegerReader;
  // Padded, for a key that is absent or of another wire type.
  return BigInt(new BinaryReader(Buffer.concat([body, new Uint8Array(8)]))[method]());
}

function sortRecords(
  type: ProtocType,
  bytes: Uint8Array,
): { bodies: Map<AnyField, Uint8Array[]>; unknown: WireRecord[] } {
  const bodies = new Map<AnyField, Uint8Array[]>();
  const unknown: WireRecord[] = [];
  for (const record of splitRecords(bytes)) {
    const field = findField(type, record.number);
    if (!field || !fitsWireType(field, record.wireType)) {
      unknown.push(record);
      continue;
    }
    for (const body of record.wireType === wireTypeOf(field) ? [record.body] : unpacked(field, record.body)) {
      if (field.scalar === ScalarType.STRING && field.utf8Validation && !isUtf8(body)) {
        throw new Error(`the field ${field.name} is not UTF-8`);
      }
      if (field.enum && !field.enum.open && !(new BinaryReader(body).int32() in field.enum.value)) {
        unknown.push({ number: record.number, wireType: WireType.Varint, body });
        continue;
      }
      for (const other of field.oneof?.fields ?? []) if (other !== field) bodies.delete(other);
      listAt(bodies, field).push(body);
    }
  }
  return { bodies, unknown };
}

function unpacked(field: AnyField, bytes: Uint8Array): Uint8Array[] {
  const reader = new BinaryReader(bytes);
  const items: Uint8Array[] = [];
  while (reader.pos < reader.len) items.push(reader.skip(wireTypeOf(field)));
  return items;
}

function isSet(field: AnyField, body: Uint8Array): boolean {
  if (field.presence !== FeatureSet_FieldPresence.IMPLICIT) return true;
  const wireType = wireTypeOf(field);
  if (wireType === WireType.LengthDelimited) return body.length > 0;
  return body.some((byte) => (wireType === WireType.Varint ? byte & 0x7f : byte) !== 0);
}
