// Encodes option values. Plugins embed these bytes in generated code, so order and omissions are those of buf.
import { FieldType } from "../compiler/schema/descriptor-enums.js";
import {
  hasPresence,
  isDelimited,
  isExtension,
  isMessageSet,
  isPacked,
  mapEntryOf,
} from "../compiler/schema/fields.js";
import type { Field, FieldValue, Message, MessageValue, Value } from "../compiler/schema/model.js";
import { MessageSetTag } from "../compiler/schema/tags.js";
import { isMessageValue } from "../compiler/schema/values.js";
import { isZero, scalarWireType, writeScalar, zeroOf } from "./scalars.js";
import { WireType, type WireWriter } from "./wire-writer.js";

export function writeMessageValue(out: WireWriter, { fields, unknown }: MessageValue): void {
  for (const entry of isInOrder(fields) ? fields : fields.toSorted(compareEntries)) writeEntry(out, entry);
  if (unknown) out.raw(unknown);
}

/** Most are, and a sort takes a kilobyte of scratch space however short the list. */
function isInOrder(entries: readonly FieldValue[]): boolean {
  for (let index = 1; index < entries.length; index++) {
    if (compareEntries(entries[index - 1] as FieldValue, entries[index] as FieldValue) > 0) return false;
  }
  return true;
}

/** The message inside an Any is not normalised: it keeps its order, its zeros and its map entries, and packs nothing. */
function writeAsWritten(out: WireWriter, { fields }: MessageValue): void {
  for (const { field, values } of fields) for (const value of values) writeField(out, field, value, writeAsWritten);
}

function compareEntries({ field: a }: FieldValue, { field: b }: FieldValue): number {
  return rank(a) - rank(b) || a.number - b.number;
}

/** Extensions come first, then plain fields, then each oneof in turn. */
function rank(field: Field): number {
  if (isExtension(field)) return -2;
  return field.oneof && !field.oneof.isSynthetic ? field.oneof.index : -1;
}

export function writeEntry(out: WireWriter, { field, values }: FieldValue): void {
  const mapEntry = mapEntryOf(field);
  if (mapEntry) {
    writeMap(out, field, mapEntry, values as MessageValue[]);
  } else if (isPacked(field)) {
    if (values.length === 0) return;
    const start = out.begin(field.number);
    for (const value of values) writeScalar(out, field.type, value);
    out.end(start);
  } else {
    const writesZero = field.label === "repeated" || hasPresence(field);
    for (const value of values) if (writesZero || !isZero(value)) writeField(out, field, value);
  }
}

export function writeField(
  out: WireWriter,
  field: Field,
  value: Value,
  writeMessage: typeof writeMessageValue = writeMessageValue,
): void {
  if (typeof value === "string") {
    out.stringField(field.number, value);
  } else if (value instanceof Uint8Array) {
    out.bytesField(field.number, value);
  } else if (!isMessageValue(value)) {
    out.tag(field.number, scalarWireType(field.type));
    writeScalar(out, field.type, value);
  } else if (field.extendee && isMessageSet(field.extendee)) {
    writeMessageSetItem(out, field.number, () => writeMessage(out, value));
  } else if (isDelimited(field)) {
    out.tag(field.number, WireType.StartGroup);
    writeMessage(out, value);
    out.tag(field.number, WireType.EndGroup);
  } else if (field.type === FieldType.Bytes) {
    const start = out.begin(field.number);
    writeAsWritten(out, value);
    out.endUnlessEmpty(start);
  } else {
    const start = out.begin(field.number);
    writeMessage(out, value);
    out.end(start);
  }
}

function writeMessageSetItem(out: WireWriter, number: number, writeMessage: () => void): void {
  out.tag(MessageSetTag.Item, WireType.StartGroup);
  out.tag(MessageSetTag.TypeId, WireType.Varint);
  out.uint32(number);
  const start = out.begin(MessageSetTag.Message);
  writeMessage();
  out.end(start);
  out.tag(MessageSetTag.Item, WireType.EndGroup);
}

/** Sorted by key, the last entry of each key only, and with both halves written even when they are zero. */
function writeMap(out: WireWriter, field: Field, entryType: Message, entries: MessageValue[]): void {
  const [keyField, valueField] = entryType.fields as [Field, Field];
  const sorted = entries.toSorted((a, b) => compareKeys(entryHalf(a, keyField), entryHalf(b, keyField)));
  for (const [index, entry] of sorted.entries()) {
    const key = entryHalf(entry, keyField);
    const next = sorted[index + 1];
    if (next && compareKeys(key, entryHalf(next, keyField)) === 0) continue;
    const start = out.begin(field.number);
    writeField(out, keyField, key);
    writeField(out, valueField, entryHalf(entry, valueField));
    out.end(start);
  }
}

export function entryHalf(entry: MessageValue, wanted: Field): Value {
  return entry.fields.find(({ field }) => field.number === wanted.number)?.values[0] ?? zeroOf(wanted);
}

function compareKeys(a: Value, b: Value): number {
  if (typeof a === "string" || a instanceof Uint8Array) return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  return a < b ? -1 : a > b ? 1 : 0;
}
