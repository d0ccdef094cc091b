import { OPTIONS_TYPE_NAMES } from "../options/interpret.js";
import { Edition, FieldType } from "../schema/descriptor-enums.js";
import { isMessageSet } from "../schema/fields.js";
import type { Field } from "../schema/model.js";
import type { Unit } from "../unit.js";
import { validateAgainstDeclaration } from "./declarations.js";
import { extensionRangeHolding, isValidFieldNumber, maxNumberIn } from "./numbers.js";
import { numberOf } from "./places.js";

const OPTIONS_MESSAGES = new Set([...OPTIONS_TYPE_NAMES.values()].map((name) => `google.protobuf.${name}`));

export function validateExtension(unit: Unit, extension: Field): void {
  const { extendee, number, name } = extension;
  if (extendee === undefined || unit.isMuted) return;
  if (unit.file.edition === Edition.Proto3 && !OPTIONS_MESSAGES.has(extendee.fullName)) {
    unit.error(
      "edition-mismatch",
      extension.extendNode?.extendee ?? 0,
      `proto3 can extend only the options messages, not "${extendee.fullName}"`,
    );
  }
  if (isMessageSet(extendee) && (extension.type !== FieldType.Message || extension.label === "repeated")) {
    unit.error(
      "message-set",
      extension.node?.type ?? 0,
      `"${name}" extends a message set, so it must be a message and not repeated`,
    );
  }
  if (!isValidFieldNumber(unit, extension, maxNumberIn(extendee))) return;
  const range = extensionRangeHolding(extendee, number);
  if (range === undefined) {
    const isKnown = extendee.file.tree?.skipped.length === 0;
    if (isKnown)
      unit.error(
        "number-range",
        numberOf(extension),
        `"${extendee.fullName}" has no extension range that holds number ${number}`,
      );
    return;
  }
  validateAgainstDeclaration(unit, extension, range);
}
