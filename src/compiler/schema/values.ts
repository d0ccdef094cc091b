// Reading option values. A built-in option goes by its name, an extension by its full name.
import type { Field, FieldValue, MessageValue, Value } from "./model.js";

export function optionName(field: Field): string {
  return field.extendeeName === "" ? field.name : field.fullName;
}

export function findValue(message: MessageValue | undefined, name: string): FieldValue | undefined {
  if (message === undefined) return undefined;
  for (const entry of message.fields) {
    if (optionName(entry.field) === name) return entry;
  }
  return undefined;
}

export function isMessageValue(value: Value | undefined): value is MessageValue {
  return typeof value === "object" && !(value instanceof Uint8Array);
}

export function getBoolean(message: MessageValue | undefined, name: string): boolean | undefined {
  const value = findValue(message, name)?.values[0];
  return typeof value === "boolean" ? value : undefined;
}

export function getNumber(message: MessageValue | undefined, name: string): number | undefined {
  const value = findValue(message, name)?.values[0];
  return typeof value === "number" ? value : undefined;
}

export function getString(message: MessageValue | undefined, name: string): string | undefined {
  const value = findValue(message, name)?.values[0];
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  return typeof value === "string" ? value : undefined;
}

export function getMessage(message: MessageValue | undefined, name: string): MessageValue | undefined {
  const value = findValue(message, name)?.values[0];
  return isMessageValue(value) ? value : undefined;
}

export function getMessages(message: MessageValue | undefined, name: string): MessageValue[] {
  return findValue(message, name)?.values.filter(isMessageValue) ?? [];
}

/** The name of an enum option's value. */
export function getEnumName(message: MessageValue | undefined, name: string): string | undefined {
  const entry = findValue(message, name);
  return entry && enumNameOf(entry);
}

export function enumNameOf({ field, values }: FieldValue): string | undefined {
  const type = field.resolvedType;
  return type?.kind === "enum" ? type.values.find((value) => value.number === values[0])?.name : undefined;
}
