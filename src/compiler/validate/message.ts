import { ALSO_USED } from "../errors/file-error.js";
import { findPseudoOption } from "../options/pseudo.js";
import { Edition, MAX_FIELD_NUMBER } from "../schema/descriptor-enums.js";
import { defaultJsonName, isMessageSet } from "../schema/fields.js";
import type { Field, Message } from "../schema/model.js";
import { getBoolean } from "../schema/values.js";
import type { Unit } from "../unit.js";
import { validateDeclarations } from "./declarations.js";
import { isValidFieldNumber, validateReservations } from "./numbers.js";
import { nameOf, numberOf, setterOf } from "./places.js";

export function validateMessage(unit: Unit, message: Message): void {
  validateFieldNumbers(unit, message);
  validateReservations(unit, message, message.fields);
  if (message.fields.length > 1) validateJsonNames(unit, message);
  if (isMessageSet(message)) validateMessageSet(unit, message);
  const [range] = message.extensionRanges;
  if (range === undefined) return;
  if (unit.file.edition === Edition.Proto3)
    unit.error("edition-mismatch", range.statement ?? 0, "a proto3 message cannot have extension ranges");
  else validateDeclarations(unit, message);
}

function validateFieldNumbers(unit: Unit, { fields }: Message): void {
  // Numbers that only rise cannot repeat, which spares most messages the map.
  let isRising = true;
  let previous = 0;
  for (const field of fields) {
    isValidFieldNumber(unit, field, MAX_FIELD_NUMBER);
    isRising &&= field.number > previous;
    previous = field.number;
  }
  if (isRising) return;
  const owners = new Map<number, Field>();
  for (const field of fields) {
    const owner = owners.get(field.number);
    if (owner)
      unit.error(
        "duplicate-number",
        numberOf(field),
        `field "${field.name}" uses number ${field.number}, which "${owner.name}" already has`,
        { other: [numberOf(owner), ALSO_USED] },
      );
    else owners.set(field.number, field);
  }
}

function validateJsonNames(unit: Unit, message: Message): void {
  if (getBoolean(message.options, "deprecated_legacy_json_field_conflicts")) return;
  const isStrict = message.features.jsonFormat === "ALLOW";
  const isDeclared = (field: Field): boolean => findPseudoOption(field, "json_name") !== undefined;
  const declares = message.fields.some(isDeclared);
  if (!isStrict && !declares) return;
  const clashing = new Set<Field>();
  const report = (field: Field, other: Field, description: string): void => {
    // Two fields of one name are already an error.
    if (clashing.has(field) || field.name === other.name) return;
    clashing.add(field);
    unit.error("json-name", nameOf(field), `field "${field.name}" has the same ${description} as "${other.name}"`, {
      other: [nameOf(other), ALSO_USED],
    });
  };
  forEachClash(
    message.fields,
    (field) => field.jsonName,
    (field, other) => {
      if (isStrict || isDeclared(field) || isDeclared(other)) report(field, other, `JSON name, "${field.jsonName}",`);
    },
  );
  if (!isStrict || !declares) return;
  forEachClash(
    message.fields,
    (field) => defaultJsonName(field.name),
    (field, other) => report(field, other, "default JSON name"),
  );
}

function forEachClash(
  fields: readonly Field[],
  keyOf: (field: Field) => string,
  onClash: (field: Field, other: Field) => void,
): void {
  const owners = new Map<string, Field>();
  for (const field of fields) {
    const other = owners.get(keyOf(field));
    if (other) onClash(field, other);
    if (!other || findPseudoOption(field, "json_name")) owners.set(keyOf(field), field);
  }
}

function validateMessageSet(unit: Unit, message: Message): void {
  const option = setterOf(message.options, "message_set_wire_format") ?? 0;
  if (unit.file.edition === Edition.Proto3) {
    unit.error("edition-mismatch", option, "proto3 has no message sets");
    return;
  }
  for (const field of message.fields)
    unit.error(
      "message-set",
      nameOf(field),
      `message set "${message.name}" can have only extensions, not field "${field.name}"`,
    );
  if (message.extensionRanges.length === 0 && message.node && unit.isIntact(message.node)) {
    unit.error("message-set", option, `message set "${message.name}" needs an extension range`);
  }
}
