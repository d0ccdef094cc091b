// A binary message as the list of its fields' records, without decoding their values.
import { BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { MAX_DEPTH } from "./types.js";

export interface WireRecord {
  readonly number: number;
  readonly wireType: WireType;
  /** Without the length before it, or a group's end tag after it. */
  readonly body: Uint8Array;
}

export function splitRecords(bytes: Uint8Array): WireRecord[] {
  const reader = new BinaryReader(bytes);
  const records: WireRecord[] = [];
  while (reader.pos < reader.len) {
    const [number, wireType] = reader.tag();
    records.push({ number, wireType, body: readBody(reader, bytes, number, wireType) });
  }
  return records;
}

function readBody(reader: BinaryReader, bytes: Uint8Array, number: number, wireType: WireType): Uint8Array {
  if (wireType === WireType.LengthDelimited) return reader.bytes();
  if (wireType !== WireType.StartGroup) return reader.skip(wireType, number);
  const start = reader.pos;
  for (;;) {
    const end = reader.pos;
    const [inner, innerType] = reader.tag();
    if (innerType === WireType.EndGroup && inner === number) return bytes.subarray(start, end);
    reader.skip(innerType, inner, MAX_DEPTH);
  }
}

export function joinRecords(records: readonly WireRecord[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const { number, wireType, body } of records) {
    writer.tag(number, wireType);
    if (wireType === WireType.LengthDelimited) writer.bytes(body);
    else writer.raw(body);
    if (wireType === WireType.StartGroup) writer.tag(number, WireType.EndGroup);
  }
  return writer.finish();
}
