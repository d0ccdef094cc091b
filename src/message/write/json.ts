import type { DescEnum } from "@bufbuild/protobuf";
import { WireWriter } from "../../image/wire-writer.js";
import type { Layout, Slot } from "../layout.js";
import { type DecodedMessage, type Message, messageOf, type ScalarValue, type Value, zeroOf } from "../message.js";
import { readBinary } from "../read/binary.js";
import { enumValueOf, shortestFloat } from "./scalars.js";
import { STRING_FORMS } from "./well-known.js";

export interface JsonOptions {
  readonly useProtoNames?: boolean | undefined;
  readonly useEnumNumbers?: boolean | undefined;
  /** Also writes the fields that are not set. */
  readonly emitDefaults?: boolean | undefined;
}

const NEEDS_ESCAPE = /[^ !#-[\]-\uffff]/;

/** On one line. Throws an Error for a value that JSON cannot hold. */
export function writeJson({ value, unknownFields }: DecodedMessage, options: JsonOptions): Buffer {
  const writer = new JsonWriter(options, unknownFields);
  writer.message(value);
  return writer.out.finish();
}

class JsonWriter {
  readonly out = new WireWriter();
  readonly #options: JsonOptions;
  readonly #unknownFields: Set<string>;
  readonly #keys = new Map<Slot, string>();

  constructor(options: JsonOptions, unknownFields: Set<string>) {
    this.#options = options;
    this.#unknownFields = unknownFields;
  }

  message(message: Message): void {
    if (message.layout.hasOwnForm) {
      this.#wellKnown(message);
    } else {
      this.#mark("{");
      this.#fields(message, true);
    }
  }

  /** Closes the object too. */
  #fields({ layout, values }: Message, isEmpty: boolean): void {
    let isFirst = isEmpty;
    for (const slot of layout.textOrder) {
      const value = values[slot.index];
      if (value === undefined && !(this.#options.emitDefaults && showsDefault(slot))) continue;
      if (!isFirst) this.#mark(",");
      isFirst = false;
      this.#write(this.#keyOf(slot));
      if (value !== undefined || slot.isList || slot.isImplicit) this.#field(layout, slot, value);
      else this.#write("null");
    }
    this.#mark("}");
  }

  #keyOf(slot: Slot): string {
    const known = this.#keys.get(slot);
    if (known) return known;
    const key = `${JSON.stringify(this.#options.useProtoNames ? slot.textName : slot.jsonName)}:`;
    this.#keys.set(slot, key);
    return key;
  }

  #field(layout: Layout, slot: Slot, value: Value | Value[] | undefined): void {
    if (!slot.isList) {
      this.#value(layout, slot, (value as Value | undefined) ?? zeroOf(layout, slot));
      return;
    }
    const items = (value ?? []) as Value[];
    this.#mark(slot.isMap ? "{" : "[");
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.#mark(",");
      if (slot.isMap) this.#entry(items[index] as Message);
      else this.#value(layout, slot, items[index] as Value);
    }
    this.#mark(slot.isMap ? "}" : "]");
  }

  #entry({ layout, values }: Message): void {
    const key = values[0] as ScalarValue;
    this.#value(layout, layout.slots[0] as Slot, key, true);
    this.#mark(":");
    this.#value(layout, layout.slots[1] as Slot, values[1] as Value);
  }

  #value(layout: Layout, slot: Slot, value: Value, isKey = false): void {
    const { kind, field } = slot;
    if (kind === "message") this.message(messageOf(value));
    else if (typeof value === "string") this.#string(value);
    else if (kind === "string") throw new Error(`${layout.desc.typeName}.${field.name} is not UTF-8`);
    else if (kind === "bytes") this.#quote((value as Buffer).toString("base64"));
    else if (kind === "enum") this.#write(this.#enumText(field.enum as DescEnum, value as number));
    else if (kind === "double") this.#write(numberText(value as number));
    else if (kind === "float") this.#write(numberText(shortestFloat(value as number)));
    else if (isKey || kind === "bigint") this.#quote(String(value));
    else this.#write(String(value));
  }

  #enumText(desc: DescEnum, number: number): string {
    if (desc.typeName === "google.protobuf.NullValue") return "null";
    const name = this.#options.useEnumNumbers ? undefined : enumValueOf(desc, number)?.jsonName;
    return JSON.stringify(name ?? number);
  }

  /** Those that are neither strings nor an Any are written as their one field. */
  #wellKnown(message: Message): void {
    const { layout, values } = message;
    const { typeName } = layout.desc;
    const toText = STRING_FORMS.get(typeName);
    if (toText) {
      this.#quote(toText(message));
    } else if (typeName === "google.protobuf.Any") {
      this.#any(message);
    } else {
      const slot = typeName === "google.protobuf.Value" ? kindOf(message) : (layout.slots[0] as Slot);
      this.#field(layout, slot, values[slot.index]);
    }
  }

  #any({ layout, values }: Message): void {
    const [url = "", bytes = Buffer.alloc(0)] = values as [string?, Buffer?];
    if (url === "" && bytes.length === 0) {
      this.#write("{}");
      return;
    }
    const type = layout.named(url);
    if (!type) throw new Error(`the schema has no message for the Any of "${url}"`);
    const content = readBinary(type, bytes, this.#unknownFields);
    this.#write(`{"@type":${JSON.stringify(url)}`);
    if (type.hasOwnForm) {
      this.#write(',"value":');
      this.message(content);
      this.#mark("}");
    } else {
      this.#fields(content, false);
    }
  }

  #string(text: string): void {
    if (NEEDS_ESCAPE.test(text)) this.#write(JSON.stringify(text));
    else this.#quote(text);
  }

  #quote(text: string): void {
    this.#mark('"');
    this.#write(text);
    this.#mark('"');
  }

  /** One ASCII character, which is its own varint. */
  #mark(character: string): void {
    this.out.uint32(character.charCodeAt(0));
  }

  #write(text: string): void {
    this.out.append(text, 0, text.length);
  }
}

function showsDefault({ field }: Slot): boolean {
  return field.kind === "field" && !field.oneof && !field.proto.proto3Optional;
}

function kindOf({ layout, values }: Message): Slot {
  const slot = layout.slots.find(({ index }) => values[index] !== undefined);
  if (!slot) throw new Error("a google.protobuf.Value has no kind");
  const value = values[slot.index];
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`a google.protobuf.Value is ${value}`);
  return slot;
}

function numberText(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  return Object.is(value, -0) ? "-0" : String(value);
}
