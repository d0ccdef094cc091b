import { FieldType } from "./descriptor-enums.js";
import type { Definition, Field, File, Message } from "./model.js";
import { getBoolean } from "./values.js";

export function isExtension(field: Field): boolean {
  return field.extendeeName !== "";
}

export function isMessageTyped(field: Field): boolean {
  return field.type === FieldType.Message || field.type === FieldType.Group;
}

/** The entry message, if the field is a map. */
export function mapEntryOf(field: Field): Message | undefined {
  const type = field.resolvedType;
  return type?.kind === "message" && type.isMapEntry ? type : undefined;
}

export function isInMapEntry(field: Field): boolean {
  return field.parent.kind === "message" && field.parent.isMapEntry;
}

/** Map entries, their fields and synthetic oneofs are not written anywhere. */
export function isImplied(element: File | Definition): boolean {
  switch (element.kind) {
    case "message":
      return element.isMapEntry;
    case "field":
      return isInMapEntry(element);
    case "oneof":
      return element.isSynthetic;
    default:
      return false;
  }
}

export function isRequired(field: Field): boolean {
  return (
    field.label === "required" || (field.label === "optional" && field.features.fieldPresence === "LEGACY_REQUIRED")
  );
}

export function hasPresence(field: Field): boolean {
  if (field.label === "repeated") return false;
  if (isMessageTyped(field) || isExtension(field) || field.oneof !== undefined) return true;
  return field.features.fieldPresence !== "IMPLICIT";
}

export function isPackable(field: Field): boolean {
  if (field.label !== "repeated" || isMessageTyped(field)) return false;
  return field.type !== FieldType.String && field.type !== FieldType.Bytes;
}

export function isPacked(field: Field): boolean {
  return isPackable(field) && field.features.repeatedFieldEncoding === "PACKED";
}

/** Whether the field is on the wire as a group. */
export function isDelimited(field: Field): boolean {
  if (field.type === FieldType.Group) return true;
  if (field.type !== FieldType.Message || field.features.messageEncoding !== "DELIMITED") return false;
  return !isInMapEntry(field) && mapEntryOf(field) === undefined;
}

/** The JSON name that a field gets when it declares none. */
export function defaultJsonName(name: string): string {
  let underscore = name.indexOf("_");
  if (underscore < 0) return name;
  let result = name.slice(0, underscore);
  while (underscore >= 0) {
    const next = name.indexOf("_", underscore + 1);
    const end = next < 0 ? name.length : next;
    if (end > underscore + 1) result += name.charAt(underscore + 1).toUpperCase() + name.slice(underscore + 2, end);
    underscore = next;
  }
  return result;
}

export function isMessageSet(message: Message): boolean {
  return getBoolean(message.options, "message_set_wire_format") === true;
}
