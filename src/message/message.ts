// The one form that every format is read into and written from. The library's messages take several times as long.
import { isZero } from "../image/scalars.js";
import type { Layout, Slot, SlotKind } from "./layout.js";

/** An enum is its number, and a 64-bit integer a bigint. A string that is not UTF-8, as proto2 allows, is bytes. */
export type ScalarValue = boolean | number | bigint | string | Buffer;
export type Value = ScalarValue | Message | DeferredMessage;

/** An item of a list that is read only when it is written. A large message then never has all of its items at once. */
export type DeferredMessage = () => Message;

/** Wraps the reading of an item that is inside no other. */
export type Defer = (read: () => Message) => DeferredMessage;

export function messageOf(value: Value): Message {
  return typeof value === "function" ? value() : (value as Message);
}

export interface Message {
  readonly layout: Layout;
  /** By the index of the slot. */
  readonly values: (Value | Value[] | undefined)[];
  /** The records that fit no field, each with its tag. */
  unknown: Uint8Array[] | undefined;
}

export interface DecodedMessage {
  readonly value: Message;
  /** What only binpb can hold, such as `field 7 of acme.Pet`. Writing text adds those inside an `Any`. */
  readonly unknownFields: Set<string>;
}

/** Room for more is made when it is needed, since most values of a wide type set few of its fields. */
const USUAL_SLOTS = 16;

const ZEROS: Partial<Record<SlotKind, ScalarValue>> = { string: "", bytes: Buffer.alloc(0), bool: false, bigint: 0n };

export function newMessage(layout: Layout): Message {
  return { layout, values: new Array(Math.min(layout.slots.length, USUAL_SLOTS)), unknown: undefined };
}

/** Appends to a list, and otherwise takes the place of the field's value, or of its oneof's. */
export function addValue({ values }: Message, slot: Slot, value: Value): void {
  const { index } = slot;
  if (slot.isList) values[index] = withItem(values[index] as Value[] | undefined, value);
  else values[index] = value;
  for (const rival of slot.rivals) if (values[rival] !== undefined) values[rival] = undefined;
}

/** `push` makes room for 16 more, which most lists never need. */
function withItem(list: Value[] | undefined, item: Value): Value[] {
  if (list === undefined) return [item];
  if (list.length === 1) return [list[0] as Value, item];
  if (list.length === 2) return [list[0] as Value, list[1] as Value, item];
  if (list.length === 3) return [list[0] as Value, list[1] as Value, list[2] as Value, item];
  list.push(item);
  return list;
}

/** Ends reading: drops what means "not set", and puts maps in order. Throws an Error if a required field is missing. */
export function settle(message: Message): Message {
  const { layout, values } = message;
  for (const slot of layout.slots) {
    const value = values[slot.index];
    if (value === undefined) {
      if (slot.isRequired) throw new Error(`required field ${layout.desc.typeName}.${slot.field.name} is not set`);
    } else if (slot.isMap) {
      values[slot.index] = settleMap(value as Message[]);
    } else if (slot.kind !== "message") {
      if (slot.isImplicit && isZero(value as ScalarValue)) values[slot.index] = undefined;
    } else if (slot.isList) {
      for (const item of value as Value[]) if (typeof item !== "function") settle(item as Message);
    } else {
      settle(value as Message);
    }
  }
  return message;
}

/** The last entry of each key, by key, and with both of its halves. */
function settleMap(entries: Message[]): Message[] {
  for (const entry of entries) {
    const { layout, values } = entry;
    for (const slot of layout.slots) {
      values[slot.index] ??= zeroOf(layout, slot);
      if (slot.kind === "message") settle(values[slot.index] as Message);
    }
    entry.unknown = undefined;
  }
  const compare = (a: Message, b: Message): number =>
    compareKeys(a.values[0] as ScalarValue, b.values[0] as ScalarValue);
  const differsFromNext = (entry: Message, index: number): boolean =>
    index + 1 === entries.length || compare(entry, entries[index + 1] as Message) < 0;
  return entries.every(differsFromNext) ? entries : entries.sort(compare).filter(differsFromNext);
}

/** Strings compare by their UTF-8 bytes, which surrogates put in another order than JavaScript's. */
export function compareKeys(a: ScalarValue | Uint8Array, b: ScalarValue | Uint8Array): number {
  if (needsBytes(a) || needsBytes(b)) return Buffer.compare(Buffer.from(a as string), Buffer.from(b as string));
  return a < b ? -1 : a > b ? 1 : 0;
}

function needsBytes(key: ScalarValue | Uint8Array): boolean {
  return typeof key === "string" ? /[\ud800-\udfff]/.test(key) : typeof key === "object";
}

export function zeroOf(layout: Layout, slot: Slot): Value {
  return slot.kind === "message" ? newMessage(layout.nested(slot)) : (ZEROS[slot.kind] ?? 0);
}
