import { type DescExtension, type DescField, type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import type { MessageType } from "./types.js";

export type AnyField = DescField | DescExtension;

const FIELDS_BY_KEY = new WeakMap<DescMessage, ReadonlyMap<string | number, DescField>>();

/** A field by its number or any of its names, or an extension by its number or its name in brackets. */
export function findField({ desc, registry }: MessageType, key: string | number): AnyField | undefined {
  const field = fieldsByKey(desc).get(key);
  if (field) return field;
  if (typeof key === "number") return registry.getExtensionFor(desc, key);
  return key.startsWith("[") && key.endsWith("]") ? registry.getExtension(key.slice(1, -1)) : undefined;
}

function fieldsByKey(desc: DescMessage): ReadonlyMap<string | number, DescField> {
  const known = FIELDS_BY_KEY.get(desc);
  if (known) return known;
  const fields = new Map<string | number, DescField>();
  // Later keys win where names clash.
  for (const field of desc.fields) fields.set(textNameOf(field), field);
  for (const field of desc.fields) fields.set(field.name, field).set(field.number, field);
  for (const field of desc.fields) fields.set(field.jsonName, field);
  FIELDS_BY_KEY.set(desc, fields);
  return fields;
}

/** In the text format a group goes by its type's name. */
export function textNameOf(field: AnyField): string {
  if (field.kind === "extension") return `[${field.typeName}]`;
  return isGroup(field) && field.message?.name.toLowerCase() === field.name ? field.message.name : field.name;
}

export function isGroup(field: AnyField): boolean {
  return "delimitedEncoding" in field && field.delimitedEncoding;
}

const ENTRY_TYPES = new WeakMap<DescField, DescMessage>();

/** A map's entry as a message of `key` and `value`. The library has no descriptor for it. */
export function entryTypeOf(map: DescField & { fieldKind: "map" }): DescMessage {
  const known = ENTRY_TYPES.get(map);
  if (known) return known;
  const part = (name: string, number: number): object => ({ ...map, name, jsonName: name, localName: name, number });
  const fields = [
    { ...part("key", 1), fieldKind: "scalar", scalar: map.mapKey, message: undefined, enum: undefined },
    { ...part("value", 2), fieldKind: map.mapKind },
  ] as DescField[];
  const entry = { ...map.parent, typeName: map.proto.typeName.slice(1), fields, members: fields, oneofs: [] };
  ENTRY_TYPES.set(map, entry);
  return entry;
}

/** The type of the message that one record of this field holds on the wire, if it holds one. */
export function nestedTypeOf(field: AnyField): DescMessage | undefined {
  return field.fieldKind === "map" ? entryTypeOf(field) : field.message;
}

/** The wire type of one value of the field, unpacked. */
export function wireTypeOf(field: AnyField): WireType {
  if (nestedTypeOf(field)) return isGroup(field) ? WireType.StartGroup : WireType.LengthDelimited;
  switch (field.scalar) {
    case ScalarType.STRING:
    case ScalarType.BYTES:
      return WireType.LengthDelimited;
    case ScalarType.DOUBLE:
    case ScalarType.FIXED64:
    case ScalarType.SFIXED64:
      return WireType.Bit64;
    case ScalarType.FLOAT:
    case ScalarType.FIXED32:
    case ScalarType.SFIXED32:
      return WireType.Bit32;
    default:
      return WireType.Varint;
  }
}

export function fitsWireType(field: AnyField, wireType: WireType): boolean {
  const mayBePacked = field.fieldKind === "list" && !field.message;
  return wireType === wireTypeOf(field) || (mayBePacked && wireType === WireType.LengthDelimited);
}
