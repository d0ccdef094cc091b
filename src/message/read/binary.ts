import { readScalar } from "../../image/decode/scalars.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { WireType } from "../../image/wire-writer.js";
import { type Layout, layoutOf, type Slot } from "../layout.js";
import { addValue, type DecodedMessage, type Defer, type Message, newMessage, settle } from "../message.js";
import { MAX_DEPTH, type MessageType } from "../types.js";
import { orInvalid } from "./invalid.js";

/** `name` is what messages call the source of the bytes. */
export function decodeMessage(type: MessageType, bytes: Uint8Array, name: string, defers = false): DecodedMessage {
  const unknownFields = new Set<string>();
  const defer: Defer = (read) => () => orInvalid(type, name, () => settle(read()));
  const read = (): Message => readBinary(layoutOf(type), bytes, unknownFields, defers ? defer : undefined);
  return { value: orInvalid(type, name, read), unknownFields };
}

/** Adds to `unknownFields` those that the schema lacks, or has with another wire type. Throws an Error. */
export function readBinary(layout: Layout, bytes: Uint8Array, unknownFields: Set<string>, defer?: Defer): Message {
  const wire = new WireReader(bytes, MAX_DEPTH);
  let hasReadRoot = false;

  function readField(message: Message): void {
    const { number, wireType, tagPosition } = wire;
    const slot = message.layout.find(number);
    if (slot && wireType === slot.wireType) {
      readValue(message, slot);
    } else if (slot?.isList && !slot.isGroup && wireType === WireType.Delimited) {
      const outer = wire.enter();
      while (wire.hasMore) readValue(message, slot);
      wire.leave(outer);
    } else {
      wire.skip();
      message.unknown ??= [];
      message.unknown.push(wire.buffer.subarray(tagPosition, wire.position));
      unknownFields.add(`field ${number} of ${message.layout.desc.typeName}`);
    }
  }

  function readValue(message: Message, slot: Slot): void {
    if (defer && !hasReadRoot && slot.kind === "message" && slot.isList && !slot.isMap) {
      addValue(message, slot, defer(readItem.bind(undefined, message.layout.nested(slot), slot, wire.tagPosition)));
      wire.skip();
    } else if (slot.kind === "message") {
      // A single message that comes twice is merged.
      const earlier = slot.isList ? undefined : (message.values[slot.index] as Message | undefined);
      const nested = earlier ?? newMessage(message.layout.nested(slot));
      readFields(nested, slot);
      addValue(message, slot, nested);
    } else if (slot.kind === "string") {
      const text = wire.asciiString() ?? wire.stringOrBytes();
      if (typeof text !== "string" && slot.field.utf8Validation) throw new Error(`${slot.field} is not UTF-8`);
      addValue(message, slot, text);
    } else {
      addValue(message, slot, slot.kind === "bytes" ? wire.bytes() : (readScalar(wire, slot.type) as number));
    }
  }

  function readItem(type: Layout, slot: Slot, position: number): Message {
    const item = newMessage(type);
    wire.position = position;
    wire.next();
    readFields(item, slot);
    return item;
  }

  /** `eachField`, but without a callback for what is no group, which is nearly everything. */
  function readFields(message: Message, { isGroup }: Slot): void {
    if (isGroup) {
      wire.eachField(readField.bind(undefined, message));
    } else {
      const outer = wire.enter();
      while (wire.next()) readField(message);
      wire.leave(outer);
    }
  }

  const root = newMessage(layout);
  while (wire.next()) readField(root);
  hasReadRoot = true;
  return settle(root);
}
