import { writeScalar } from "../../image/scalars.js";
import { WireType, WireWriter } from "../../image/wire-writer.js";
import type { Slot } from "../layout.js";
import { type Message, messageOf, type ScalarValue, type Value } from "../message.js";

export function writeBinary(root: Message, { keepsUnknown = true } = {}): Buffer {
  const out = new WireWriter();

  function writeFields({ layout, values, unknown }: Message): void {
    for (const slot of layout.wireOrder) {
      const value = values[slot.index];
      if (value === undefined) continue;
      if (slot.isPacked) writePacked(slot, value as ScalarValue[]);
      else if (slot.isList) for (const item of value as Value[]) writeField(slot, item);
      else writeField(slot, value as Value);
    }
    if (unknown && keepsUnknown) for (const record of unknown) out.raw(record);
  }

  function writePacked({ number, type }: Slot, items: readonly ScalarValue[]): void {
    const start = out.begin(number);
    for (const item of items) writeScalar(out, type, item);
    out.end(start);
  }

  function writeField({ number, kind, type, wireType, isGroup }: Slot, value: Value): void {
    if (isGroup) {
      out.tag(number, wireType);
      writeFields(messageOf(value));
      out.tag(number, WireType.EndGroup);
    } else if (kind === "message") {
      const start = out.begin(number);
      writeFields(messageOf(value));
      out.end(start);
    } else if (kind !== "string" && kind !== "bytes") {
      out.tag(number, wireType);
      writeScalar(out, type, value as ScalarValue);
    } else if (typeof value === "string") {
      out.stringField(number, value);
    } else {
      out.bytesField(number, value as Uint8Array);
    }
  }

  writeFields(root);
  return out.finish();
}
