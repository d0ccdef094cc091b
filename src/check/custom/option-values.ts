// Options as the plain values that custom rules read.
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { mapEntryOf } from "../../compiler/schema/fields.js";
import type { Definition, Field, FieldValue, File, MessageValue, Value } from "../../compiler/schema/model.js";
import { findValue, isMessageValue, optionName } from "../../compiler/schema/values.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { OptionTypes } from "../../image/decode/option-types.js";
import { OptionReader } from "../../image/decode/options.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { Failure } from "../../system/failure.js";
import type { OptionValue } from "./elements.js";
import { noteOptionRead } from "./option-reads.js";

export type ExtensionFinder = (fullName: string) => Field | undefined;

/** Takes a name as it is written in a schema too, like `(acme.v1.owner)`. */
export function bareOptionName(written: string): string {
  return written.replace(/^\(?\.?|\)$/g, "");
}

export function readOption(
  element: File | Definition,
  written: string,
  findExtension: ExtensionFinder,
): OptionValue | undefined {
  if (typeof written !== "string") throw new Failure("option() takes the name of an option");
  const name = bareOptionName(written);
  const entry = findValue(element.options, name) ?? undecodedValue(element, name, findExtension);
  noteOptionRead(name, fileOf(element), entry !== undefined);
  return entry && plainField(entry);
}

/** An image without its imports holds custom options as bytes. Calling them unset would let a break pass. */
function undecodedValue(element: File | Definition, name: string, find: ExtensionFinder): FieldValue | undefined {
  const { options } = element;
  if (!options?.unknown || options.type.fields.some((field) => field.name === name)) return undefined;
  const extension = find(name);
  if (!extension) {
    throw new Failure(
      `the image lacks the definitions of options, so "${name}" cannot be read; build it with its imports`,
    );
  }
  const wire = new WireReader(new BinaryWriter().bytes(options.unknown).finish());
  const standIn = { ...element, options: { type: options.type, fields: [], unknown: undefined } };
  const types = new OptionTypes({ definitions: new Map(), extensions: [extension] });
  new OptionReader(wire, types).read({ element: standIn, position: 0 });
  return findValue(standIn.options, name);
}

function plainField({ field, values }: FieldValue): OptionValue | undefined {
  const [key, value] = mapEntryOf(field)?.fields ?? [];
  if (key && value) {
    const entries = values.filter(isMessageValue);
    return Object.fromEntries(entries.map((entry) => [String(memberOf(entry, key)), memberOf(entry, value)]));
  }
  const plain = values.map((each) => plainValue(field, each));
  return field.label === "repeated" ? plain : plain[0];
}

function plainValue({ type, resolvedType }: Field, value: Value): OptionValue {
  if (isMessageValue(value)) {
    return Object.fromEntries(value.fields.map((entry) => [optionName(entry.field), plainField(entry)]));
  }
  if (value instanceof Uint8Array) {
    return type === FieldType.String ? new TextDecoder().decode(value) : new Uint8Array(value);
  }
  if (resolvedType?.kind !== "enum") return value;
  return resolvedType.values.find(({ number }) => number === value)?.name ?? value;
}

/** A map entry may leave out its key or its value. */
function memberOf(entry: MessageValue, field: Field): OptionValue {
  return plainValue(field, findValue(entry, field.name)?.values[0] ?? zeroOf(field));
}

function zeroOf({ type, resolvedType }: Field): Value {
  if (resolvedType?.kind === "message") return { type: resolvedType, fields: [], unknown: undefined };
  if (type === FieldType.String || type === FieldType.Bytes) return new Uint8Array();
  if (type === FieldType.Bool) return false;
  return FieldType[type].endsWith("64") ? 0n : 0;
}
