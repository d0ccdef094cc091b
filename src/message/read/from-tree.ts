// JSON or YAML to a message. The library's `fromJson` takes values that are rounded already, and names no places.
import type { DescEnum } from "@bufbuild/protobuf";
import { didYouMean } from "../../system/util/nearest.js";
import { findField } from "../fields.js";
import type { Layout, Slot } from "../layout.js";
import { addValue, type Defer, type Message, newMessage, type Value } from "../message.js";
import { packAny } from "./any.js";
import { type Dialect, integerOf, mapKeyOf, scalarOf, textOf } from "./scalars.js";
import { type Entry, entriesOf, itemsOf, Mistake, type Node, type Scalar } from "./tree.js";
import { wellKnownFields } from "./well-known.js";

export class TreeReader {
  readonly #dialect: Dialect;
  readonly #onUnknown: (mistake: Mistake) => void;

  /** `onUnknown` hears of a field or an enum value that the schema lacks. Unless it throws, that is left out. */
  constructor(dialect: Dialect, onUnknown: (mistake: Mistake) => void) {
    this.#dialect = dialect;
    this.#onUnknown = onUnknown;
  }

  message(layout: Layout, node: Node, defer?: Defer): Message {
    const { desc, hasOwnForm } = layout;
    const packed = hasOwnForm && desc.typeName === "google.protobuf.Any" && this.#packedAny(layout, node);
    if (packed) return packed;
    const message = newMessage(layout);
    const entries = (hasOwnForm && wellKnownFields(desc, node, this.#dialect)) || entriesOf(node, desc.typeName);
    // Fields mostly come in the order of their declaration, which rules out a repeat.
    let highest = -1;
    for (const { key, value } of entries) {
      const slot = layout.find(keyOf(key)) ?? this.#unknownField(layout, key);
      if (!slot) continue;
      if (slot.index <= highest) checkFirst(layout, entries, key, slot);
      else highest = slot.index;
      // The special forms have no null of their own: `null` is not an empty Struct or wrapper.
      if (value.kind === "null" && value !== node && this.#nullIsAbsent(slot)) continue;
      checkOneof(message, entries, key, slot);
      if (slot.isMap) this.#map(message, slot, entriesOf(value, slot.textName));
      else if (slot.isList) this.#list(message, slot, itemsOf(value, slot.textName), defer);
      else if (slot.kind === "message") addValue(message, slot, this.message(layout.nested(slot), value, defer));
      else this.#add(message, slot, value);
    }
    return message;
  }

  #unknownField(layout: Layout, key: Scalar): undefined {
    const { typeName, fields } = layout.desc;
    const foreign = findField(layout, keyOf(key));
    if (foreign) throw new Mistake(key, `${foreign} does not extend ${typeName}`);
    const names = fields.map(({ jsonName }) => jsonName);
    this.#onUnknown(new Mistake(key, `${typeName} has no field "${key.text}"${didYouMean(key.text, names)}`));
  }

  #nullIsAbsent({ isList, kind, field }: Slot): boolean {
    if (isList) return true;
    if (kind === "string") return this.#dialect === "json";
    return !/^google\.protobuf\.(Null)?Value$/.test((field.message ?? field.enum)?.typeName ?? "");
  }

  #list(message: Message, slot: Slot, items: readonly Node[], defer: Defer | undefined): void {
    const type = slot.kind === "message" && message.layout.nested(slot);
    for (const item of items) {
      if (defer && type) addValue(message, slot, defer(this.message.bind(this, type, item, undefined)));
      else this.#add(message, slot, item);
    }
  }

  #map(message: Message, slot: Slot, entries: readonly Entry[]): void {
    const layout = message.layout.nested(slot);
    const [keySlot, valueSlot] = layout.slots as [Slot, Slot];
    const keys = new Set<unknown>();
    for (const { key, value } of entries) {
      const entry = newMessage(layout);
      this.#add(entry, keySlot, mapKeyOf(keySlot, key, this.#dialect));
      if (keys.has(entry.values[0])) throw new Mistake(key, `the key "${key.text}" is given twice`);
      keys.add(entry.values[0]);
      this.#add(entry, valueSlot, value);
      if (entry.values[1] !== undefined) addValue(message, slot, entry);
    }
  }

  #add(message: Message, slot: Slot, node: Node): void {
    const value = this.#value(message.layout, slot, node);
    if (value !== undefined) addValue(message, slot, value);
  }

  #value(layout: Layout, slot: Slot, node: Node): Value | undefined {
    if (slot.kind === "message") return this.message(layout.nested(slot), node);
    if (slot.kind === "enum") return this.#enumValue(slot, node);
    return scalarOf(slot, node, this.#dialect);
  }

  /** Nothing for a name that the enum lacks. */
  #enumValue(slot: Slot, node: Node): Value | undefined {
    const { typeName, values } = slot.field.enum as DescEnum;
    if (node.kind === "null" && typeName === "google.protobuf.NullValue") return 0;
    const text = node.kind === "number" || !("text" in node) ? undefined : node.text;
    const named = values.find(({ name, jsonName }) => name === text || jsonName === text);
    if (named) return named.number;
    if (node.kind !== "string" || (this.#dialect === "yaml" && integerOf(node, "yaml") !== undefined)) {
      return scalarOf(slot, node, this.#dialect);
    }
    const names = values.map(({ name }) => name);
    this.#onUnknown(new Mistake(node, `${typeName} has no value "${node.text}"${didYouMean(node.text, names)}`));
    return undefined;
  }

  /** Nothing for an `Any` that is empty or, in YAML, written as its two fields. */
  #packedAny(layout: Layout, node: Node): Message | undefined {
    const entries = entriesOf(node, "google.protobuf.Any");
    const [typeEntry, repeat] = entries.filter(({ key }) => key.text === "@type");
    if (!typeEntry && (entries.length === 0 || this.#dialect === "yaml")) return undefined;
    if (!typeEntry || repeat) throw new Mistake(node, 'an Any needs one "@type"');
    return packAny(layout, textOf(typeEntry.value, this.#dialect), typeEntry.value, (type) => {
      const { typeName } = type.desc;
      const value = entries.find(({ key }) => key.text === "value")?.value;
      if (value && (type.hasOwnForm || typeName === "google.protobuf.Empty")) return this.message(type, value);
      if (type.hasOwnForm) throw new Mistake(node, `an Any of ${typeName} needs a "value"`);
      return this.message(type, { kind: "map", entries: entries.filter((entry) => entry !== typeEntry), at: node.at });
    });
  }
}

function keyOf({ kind, text }: Scalar): string | number {
  return kind === "number" ? Number(text) : text;
}

function firstKeyOf(layout: Layout, entries: readonly Entry[], index: number): Scalar | undefined {
  return entries.find(({ key }) => layout.find(keyOf(key))?.index === index)?.key;
}

function checkFirst(layout: Layout, entries: readonly Entry[], key: Scalar, { index, field }: Slot): void {
  const first = firstKeyOf(layout, entries, index);
  if (first !== key) throw new Mistake(key, `${field} is already set by "${first?.text}"`);
}

function checkOneof({ layout, values }: Message, entries: readonly Entry[], key: Scalar, slot: Slot): void {
  for (const rival of slot.rivals) {
    if (values[rival] === undefined) continue;
    throw new Mistake(key, `${slot.field.oneof} is already set by "${firstKeyOf(layout, entries, rival)?.text}"`);
  }
}
