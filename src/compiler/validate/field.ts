import { Edition, FieldType } from "../schema/descriptor-enums.js";
import { hasPresence, isDelimited, isExtension, isMessageTyped, isPackable, mapEntryOf } from "../schema/fields.js";
import type { Field, FieldValue } from "../schema/model.js";
import { enumNameOf, getMessage } from "../schema/values.js";
import type { Unit } from "../unit.js";
import { typeOf } from "./places.js";

const INTEGERS_64 = [FieldType.Int64, FieldType.Uint64, FieldType.Sint64, FieldType.Fixed64, FieldType.Sfixed64];

export function validateField(unit: Unit, field: Field): void {
  if (field.type === FieldType.Message && field.resolvedType === undefined) return;
  validateEnumUse(unit, field);
  if (field.options === undefined) return;
  for (const entry of field.options.fields) report(unit, entry, optionProblem(unit, field, entry));
  for (const entry of getMessage(field.options, "features")?.fields ?? [])
    report(unit, entry, featureProblem(field, entry));
}

function report(unit: Unit, { field, nodes }: FieldValue, problem: string | undefined): void {
  if (problem) unit.error("option-misplaced", nodes[0] ?? 0, `"${field.name}" ${problem}`);
}

function validateEnumUse(unit: Unit, field: Field): void {
  const type = (mapEntryOf(field)?.fields[1] ?? field).resolvedType;
  if (type?.kind !== "enum" || type.features.enumType === "OPEN") return;
  if (unit.file.edition === Edition.Proto3) {
    unit.error("field-type", typeOf(field), `proto3 cannot use the closed enum "${type.fullName}"`);
  } else if (field.label !== "repeated" && !hasPresence(field)) {
    unit.error(
      "field-type",
      typeOf(field),
      `field "${field.name}" has implicit presence, so it cannot use the closed enum "${type.fullName}"`,
    );
  }
}

function optionProblem(unit: Unit, field: Field, entry: FieldValue): string | undefined {
  if (isExtension(entry.field)) return undefined;
  const [value] = entry.values;
  switch (entry.field.name) {
    case "packed":
      if (unit.isEdition) return "is not for editions; use features.repeated_field_encoding";
      return value && !isPackable(field) ? "applies only to repeated numbers, bools and enums" : undefined;
    case "lazy":
    case "unverified_lazy":
      return value && (!isMessageTyped(field) || isDelimited(field))
        ? "applies only to length-prefixed message fields"
        : undefined;
    case "jstype":
      return enumNameOf(entry) !== "JS_NORMAL" && !INTEGERS_64.includes(field.type)
        ? "applies only to 64-bit integers"
        : undefined;
    case "ctype":
      return ctypeProblem(unit, field, enumNameOf(entry));
    default:
      return undefined;
  }
}

function ctypeProblem(unit: Unit, field: Field, value: string | undefined): string | undefined {
  if (!unit.isEdition) return undefined;
  if (unit.file.edition >= Edition.Edition2024)
    return "is gone from edition 2024 on; use features.(pb.cpp).string_type";
  if (field.type !== FieldType.String && field.type !== FieldType.Bytes) return "applies only to strings and bytes";
  return value === "CORD" && isExtension(field) ? "cannot be CORD on an extension" : undefined;
}

function featureProblem(field: Field, entry: FieldValue): string | undefined {
  if (isExtension(entry.field)) return undefined;
  const value = enumNameOf(entry);
  const mapEntry = mapEntryOf(field);
  switch (entry.field.name) {
    case "field_presence":
      if (field.label === "repeated") return "cannot be set on a repeated field or a map";
      if (field.oneof) return "cannot be set on a field of a oneof";
      if (isExtension(field)) return "cannot be set on an extension";
      return value === "IMPLICIT" && isMessageTyped(field) ? "cannot be IMPLICIT on a message field" : undefined;
    case "repeated_field_encoding":
      if (field.label !== "repeated") return "applies only to repeated fields";
      return value === "PACKED" && !isPackable(field) ? "can be PACKED only for numbers, bools and enums" : undefined;
    case "utf8_validation":
      return (mapEntry?.fields ?? [field]).some(({ type }) => type === FieldType.String)
        ? undefined
        : "applies only to strings";
    case "message_encoding":
      return isMessageTyped(field) && !mapEntry ? undefined : "applies only to message fields, and not to maps";
    default:
      return undefined;
  }
}
