import { ListIndex } from "../../compiler/list-index.js";
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isMessageTyped, isPackable } from "../../compiler/schema/fields.js";
import type { Field, FieldValue, Message, MessageValue, Value } from "../../compiler/schema/model.js";
import { MessageSetTag } from "../../compiler/schema/tags.js";
import { scalarWireType } from "../scalars.js";
import { WireType, WireWriter } from "../wire-writer.js";
import type { PendingOptions } from "./definitions.js";
import type { OptionTypes } from "./option-types.js";
import { readScalar } from "./scalars.js";
import { WireReader } from "./wire-reader.js";

/** Decodes option values. What has no definition, or does not fit it, is kept as bytes. */
export class OptionReader {
  readonly #wire: WireReader;
  readonly #types: OptionTypes;

  constructor(wire: WireReader, types: OptionTypes) {
    this.#wire = wire;
    this.#types = types;
  }

  read({ element, position }: PendingOptions): void {
    element.options ??= emptyValue(this.#types.optionsOf(element.kind));
    this.mergeAt(position, element.options);
  }

  /** Reads the message whose length is at this position. */
  mergeAt(position: number, target: MessageValue): void {
    this.#wire.position = position;
    this.#wire.wireType = WireType.Delimited;
    this.#merge(target);
  }

  #merge(target: MessageValue): void {
    const wire = this.#wire;
    const unknown: Uint8Array[] = [];
    wire.eachField(() => {
      const { number, wireType, tagPosition } = wire;
      const field = this.#types.member(target.type, number);
      if (field && fits(field, wireType)) {
        this.#readField(target, field);
      } else if (!field && number === MessageSetTag.Item && wireType === WireType.StartGroup) {
        if (!this.#readMessageSetItem(target)) unknown.push(wire.buffer.subarray(tagPosition, wire.position));
      } else {
        wire.skip();
        unknown.push(wire.buffer.subarray(tagPosition, wire.position));
      }
    });
    if (unknown.length > 0) target.unknown = Buffer.concat(target.unknown ? [target.unknown, ...unknown] : unknown);
  }

  #readField(target: MessageValue, field: Field): void {
    const wire = this.#wire;
    if (isMessageTyped(field)) {
      this.#merge(messageToFill(target, field));
      return;
    }
    const values = valuesOf(target, field);
    if (field.label !== "repeated") values.length = 0;
    if (field.type === FieldType.String) {
      values.push(wire.stringOrBytes());
    } else if (field.type === FieldType.Bytes) {
      values.push(wire.bytes());
    } else if (wire.wireType === WireType.Delimited) {
      const outer = wire.enter();
      while (wire.hasMore) values.push(readScalar(wire, field.type));
      wire.leave(outer);
    } else {
      values.push(readScalar(wire, field.type));
    }
  }

  /** Steps over the item either way, and tells whether its extension is known. */
  #readMessageSetItem(target: MessageValue): boolean {
    const wire = this.#wire;
    let number = 0;
    let content: number | undefined;
    wire.eachField(() => {
      if (wire.number === MessageSetTag.Message && wire.wireType === WireType.Delimited) content = wire.position;
      if (wire.number === MessageSetTag.TypeId) number = wire.int32();
      else wire.skip();
    });
    const field = this.#types.member(target.type, number);
    if (content === undefined || field?.resolvedType?.kind !== "message") return false;
    const end = wire.position;
    this.mergeAt(content, messageToFill(target, field));
    wire.position = end;
    return true;
  }
}

/** The message in some bytes, such as those of an Any. Throws a Failure. */
export function decodeMessageValue(type: Message, bytes: Uint8Array, types: OptionTypes): MessageValue {
  const framed = new WireWriter();
  framed.uint32(bytes.length);
  framed.raw(bytes);
  const value = emptyValue(type);
  new OptionReader(new WireReader(framed.finish()), types).mergeAt(0, value);
  return value;
}

function emptyValue(type: Message): MessageValue {
  return { type, fields: [], unknown: undefined };
}

function fits(field: Field, wireType: WireType): boolean {
  if (isMessageTyped(field)) {
    return field.resolvedType !== undefined && (wireType === WireType.Delimited || wireType === WireType.StartGroup);
  }
  if (field.type === FieldType.String || field.type === FieldType.Bytes) return wireType === WireType.Delimited;
  return wireType === scalarWireType(field.type) || (wireType === WireType.Delimited && isPackable(field));
}

/** A singular message that comes twice is merged, which is how protoc writes `(a).b = 1` and `(a).c = 2`. */
function messageToFill(target: MessageValue, field: Field): MessageValue {
  const values = valuesOf(target, field);
  if (field.label === "repeated" || values.length === 0) values.push(emptyValue(field.resolvedType as Message));
  return values.at(-1) as MessageValue;
}

const entriesByField = new ListIndex(({ field }: FieldValue) => field);
const entriesByOneof = new ListIndex(({ field }: FieldValue) => field.oneof);

function valuesOf(target: MessageValue, field: Field): Value[] {
  const known = entriesByField.find(target.fields, field);
  if (known) return known.values;
  const rival = field.oneof && entriesByOneof.find(target.fields, field.oneof);
  // A new list, as an indexed one may only grow.
  if (rival) target.fields = target.fields.filter((entry) => entry !== rival);
  const values: Value[] = [];
  target.fields.push({ field, values, nodes: [] });
  return values;
}
