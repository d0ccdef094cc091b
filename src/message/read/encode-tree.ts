// JSON or YAML to the wire. The library's `fromJson` takes values that are rounded already, and names no places.
import { type DescEnum, type DescMessage, type DescOneof, type Registry, ScalarType } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { hasCustomJsonRepresentation } from "@bufbuild/protobuf/wkt";
import { didYouMean } from "../../system/util/nearest.js";
import { type AnyField, entryTypeOf, findField, isGroup, wireTypeOf } from "../fields.js";
import { decodeMessage } from "../message.js";
import { typeOfUrl } from "../types.js";
import { inWireOrder } from "../wire-order.js";
import { type Dialect, integerOf, textOf, writeScalar } from "./scalars.js";
import { type Entry, entriesOf, itemsOf, kindOfWord, Mistake, type Node, type Scalar } from "./tree.js";
import { wellKnownFields } from "./well-known.js";

export class TreeEncoder {
  readonly #registry: Registry;
  readonly #dialect: Dialect;
  readonly #onUnknown: (mistake: Mistake) => void;

  /** `onUnknown` hears of a field or an enum value that the schema lacks. Unless it throws, that is left out. */
  constructor(registry: Registry, dialect: Dialect, onUnknown: (mistake: Mistake) => void) {
    this.#registry = registry;
    this.#dialect = dialect;
    this.#onUnknown = onUnknown;
  }

  encode(desc: DescMessage, node: Node): Uint8Array {
    const out = new BinaryWriter();
    this.#message(out, desc, node);
    return out.finish();
  }

  #message(out: BinaryWriter, desc: DescMessage, node: Node): void {
    if (desc.typeName === "google.protobuf.Any" && this.#packedAny(out, node)) return;
    const seen = new Map<AnyField | DescOneof, string>();
    const claim = (slot: AnyField | DescOneof, key: Scalar): void => {
      if (seen.has(slot)) throw new Mistake(key, `${slot} is already set by "${seen.get(slot)}"`);
      seen.set(slot, key.text);
    };
    for (const [key, value] of wellKnownFields(desc, node, this.#dialect) ?? entriesOf(node, desc.typeName)) {
      const field = this.#findField(desc, key);
      if (!field) continue;
      claim(field, key);
      // The special forms have no null of their own: `null` is not an empty Struct or wrapper.
      if (value !== node && this.#isAbsent(field, value)) continue;
      if (field.oneof) claim(field.oneof, key);
      if (field.fieldKind === "map") this.#map(out, field, entriesOf(value, field.name));
      else if (field.fieldKind === "list") this.#list(out, field, itemsOf(value, field.name));
      else this.#value(out, field, value);
    }
  }

  #findField(desc: DescMessage, key: Scalar): AnyField | undefined {
    const field = findField({ desc, registry: this.#registry }, key.kind === "number" ? Number(key.text) : key.text);
    if (field?.kind === "extension" && field.extendee.typeName !== desc.typeName) {
      throw new Mistake(key, `${field} does not extend ${desc.typeName}`);
    }
    if (field) return field;
    const hint = didYouMean(
      key.text,
      desc.fields.map(({ jsonName }) => jsonName),
    );
    this.#onUnknown(new Mistake(key, `${desc.typeName} has no field "${key.text}"${hint}`));
    return undefined;
  }

  #isAbsent(field: AnyField, node: Node): boolean {
    if (node.kind !== "null") return false;
    if (field.fieldKind === "list" || field.fieldKind === "map") return true;
    if (field.scalar === ScalarType.STRING) return this.#dialect === "json";
    return !/^google\.protobuf\.(Null)?Value$/.test((field.message ?? field.enum)?.typeName ?? "");
  }

  #list(out: BinaryWriter, field: AnyField & { fieldKind: "list" }, items: readonly Node[]): void {
    const known = items.filter((item) => this.#isKnown(field, item));
    if (field.packed && known.length > 0) {
      out.tag(field.number, WireType.LengthDelimited).fork();
      for (const item of known) this.#scalar(out, field, item);
      out.join();
    } else {
      for (const item of known) this.#value(out, field, item);
    }
  }

  #map(out: BinaryWriter, field: AnyField & { fieldKind: "map" }, entries: readonly Entry[]): void {
    const [keyField, valueField] = entryTypeOf(field).fields as [AnyField, AnyField];
    const keys = new Set<unknown>();
    for (const [key, value] of entries) {
      const isText = field.mapKey === ScalarType.STRING;
      const identity = isText ? key.text : (integerOf(key, this.#dialect) ?? key.text);
      if (keys.has(identity)) throw new Mistake(key, `the key "${key.text}" is given twice`);
      keys.add(identity);
      if (!this.#isKnown(field, value)) continue;
      out.tag(field.number, WireType.LengthDelimited).fork();
      this.#value(out, keyField, isText ? key : { ...key, kind: kindOfWord(key.text) });
      this.#value(out, valueField, value);
      out.join();
    }
  }

  #value(out: BinaryWriter, field: AnyField, node: Node): void {
    if (!this.#isKnown(field, node)) return;
    out.tag(field.number, wireTypeOf(field));
    if (!field.message) {
      this.#scalar(out, field, node);
    } else if (isGroup(field)) {
      this.#message(out, field.message, node);
      out.tag(field.number, WireType.EndGroup);
    } else {
      this.#message(out.fork(), field.message, node);
      out.join();
    }
  }

  #scalar(out: BinaryWriter, field: AnyField, node: Node): void {
    const named = field.enum && namedNumber(field.enum, node);
    if (named === undefined) writeScalar(out, field.scalar ?? ScalarType.INT32, node, this.#dialect);
    else out.int32(named);
  }

  /** False for a name that the field's enum lacks. */
  #isKnown({ enum: desc }: AnyField, node: Node): boolean {
    if (!desc || node.kind !== "string" || namedNumber(desc, node) !== undefined) return true;
    if (this.#dialect === "yaml" && integerOf(node, "yaml") !== undefined) return true;
    const hint = didYouMean(
      node.text,
      desc.values.map(({ name }) => name),
    );
    this.#onUnknown(new Mistake(node, `${desc.typeName} has no value "${node.text}"${hint}`));
    return false;
  }

  /** False for an `Any` that is empty or, in YAML, written as its two fields. */
  #packedAny(out: BinaryWriter, node: Node): boolean {
    const entries = entriesOf(node, "google.protobuf.Any");
    const [typeEntry, repeat] = entries.filter(([key]) => key.text === "@type");
    if (!typeEntry && (entries.length === 0 || this.#dialect === "yaml")) return false;
    if (!typeEntry || repeat) throw new Mistake(node, 'an Any needs one "@type"');
    const url = textOf(typeEntry[1], this.#dialect);
    const desc = typeOfUrl(url, this.#registry);
    if (!desc) throw new Mistake(typeEntry[1], `the schema has no message for "${url}"`);
    const value = entries.find(([key]) => key.text === "value")?.[1];
    const isEmpty = desc.typeName === "google.protobuf.Empty";
    if (hasCustomJsonRepresentation(desc) && !value)
      throw new Mistake(node, `an Any of ${desc.typeName} needs a "value"`);
    const fields: Node = { kind: "map", entries: entries.filter((entry) => entry !== typeEntry), at: node.at };
    const content = value && (isEmpty || hasCustomJsonRepresentation(desc)) ? value : fields;
    const type = { desc, registry: this.#registry };
    const { bytes } = decodeMessage(type, this.encode(desc, content), `the Any of "${url}"`);
    out.tag(1, WireType.LengthDelimited).string(url);
    out.tag(2, WireType.LengthDelimited).bytes(inWireOrder(type, bytes));
    return true;
  }
}

function namedNumber(desc: DescEnum, node: Node): number | undefined {
  if (node.kind === "null" && desc.typeName === "google.protobuf.NullValue") return 0;
  if (node.kind === "number" || !("text" in node)) return undefined;
  return desc.values.find(({ name, jsonName }) => name === node.text || jsonName === node.text)?.number;
}
