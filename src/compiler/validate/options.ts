// Checks on an element's options that need all of them to be set.

import { entryFor } from "../options/assign.js";
import { isExtension, isRequired } from "../schema/fields.js";
import type { Element, Field, Message, MessageValue } from "../schema/model.js";
import { enumNameOf, findValue, getMessage, getNumber, isMessageValue } from "../schema/values.js";
import type { Place, Unit } from "../unit.js";
import { placeOf, setterOf } from "./places.js";

const requiredFields = new WeakMap<Message, readonly Field[]>();

export function validateOptions(unit: Unit, element: Element, options: MessageValue): void {
  // A value that is in error is not set, and would be missed a second time.
  if (unit.diagnostics.length === 0) validateRequiredFields(unit, options, placeOf(element));
  for (const entry of getMessage(options, "features")?.fields ?? []) {
    const isKnown = entry.values[0] !== 0 && enumNameOf(entry) !== undefined;
    if (!isExtension(entry.field) && entry.field.resolvedType?.kind === "enum" && !isKnown) {
      unit.error("option-value", entry.nodes[0] ?? 0, `feature "${entry.field.name}" needs one of its known values`);
    }
  }
  const support = getMessage(options, "feature_support");
  if (support) validateFeatureSupport(unit, support);
}

function validateRequiredFields(unit: Unit, message: MessageValue, at: Place): void {
  for (const { values, nodes } of message.fields) {
    for (let index = 0; index < values.length; index++) {
      const inner = values[index];
      if (!isMessageValue(inner) || unit.isMuted) break;
      const place = nodes[index] ?? inner.fields[0]?.nodes[0] ?? at;
      for (const field of requiredFieldsOf(inner.type)) {
        if (entryFor(inner, field) === undefined) {
          unit.error("option-value", place, `this "${inner.type.fullName}" lacks its required field "${field.name}"`);
        }
      }
      validateRequiredFields(unit, inner, place);
    }
  }
}

function requiredFieldsOf(type: Message): readonly Field[] {
  const fields = requiredFields.get(type) ?? type.fields.filter(isRequired);
  requiredFields.set(type, fields);
  return fields;
}

function validateFeatureSupport(unit: Unit, support: MessageValue): void {
  const introduced = getNumber(support, "edition_introduced") ?? 0;
  const deprecated = getNumber(support, "edition_deprecated");
  const removed = getNumber(support, "edition_removed");
  const fail = (name: string, problem: string): void =>
    unit.error("option-value", setterOf(support, name) ?? 0, `"${name}" ${problem}`);
  if (deprecated !== undefined && deprecated < introduced)
    fail("edition_deprecated", 'cannot come before "edition_introduced"');
  if (removed !== undefined && removed < introduced) fail("edition_removed", 'cannot come before "edition_introduced"');
  if (removed !== undefined && deprecated !== undefined && removed <= deprecated)
    fail("edition_deprecated", 'must come before "edition_removed"');
  const needs = (name: string, partner: string): void => {
    if (findValue(support, name) && !findValue(support, partner)) fail(name, `needs "${partner}" beside it`);
  };
  needs("edition_deprecated", "deprecation_warning");
  needs("deprecation_warning", "edition_deprecated");
  needs("removal_error", "edition_removed");
  if (removed !== introduced) needs("edition_removed", "removal_error");
}
