// Checks on an element's options that need all of them to be set.
import { editionName } from "../../schema/descriptor-enums.js";
import { isExtension, isRequired } from "../../schema/fields.js";
import type { Element, MessageValue } from "../../schema/model.js";
import { enumNameOf, getMessage, getNumber, getString, isMessageValue } from "../../schema/values.js";
import type { Unit } from "../unit.js";
import { type Place, placeOf, setterOf } from "./places.js";

export function validateOptions(unit: Unit, element: Element, options: MessageValue): void {
  // A value that is in error is not set, and would be missed a second time.
  if (unit.diagnostics.length === 0) validateRequiredFields(unit, options, placeOf(element));
  for (const entry of getMessage(options, "features")?.fields ?? []) {
    const isKnown = entry.values[0] !== 0 && enumNameOf(entry) !== undefined;
    if (!isExtension(entry.field) && entry.field.resolvedType?.kind === "enum" && !isKnown) {
      unit.error(entry.nodes[0] ?? 0, `feature "${entry.field.name}" needs one of its known values`);
    }
  }
  const support = getMessage(options, "feature_support");
  if (support) validateFeatureSupport(unit, element, support, setterOf(options, "feature_support") ?? placeOf(element));
}

function validateRequiredFields(unit: Unit, message: MessageValue, at: Place): void {
  for (const { values, nodes } of message.fields) {
    for (let index = 0; index < values.length; index++) {
      const inner = values[index];
      if (!isMessageValue(inner)) break;
      const place = nodes[index] ?? inner.fields[0]?.nodes[0] ?? at;
      for (const field of inner.type.fields) {
        if (isRequired(field) && !inner.fields.some((entry) => entry.field === field)) {
          unit.error(place, `this "${inner.type.fullName}" lacks its required field "${field.name}"`);
        }
      }
      validateRequiredFields(unit, inner, place);
    }
  }
}

function validateFeatureSupport(unit: Unit, element: Element, support: MessageValue, at: Place): void {
  const introduced = getNumber(support, "edition_introduced");
  const deprecated = getNumber(support, "edition_deprecated");
  const removed = getNumber(support, "edition_removed");
  const hasWarning = getString(support, "deprecation_warning") !== undefined;
  const hasError = getString(support, "removal_error") !== undefined;
  const fail = (problem: string): void => unit.error(at, `feature_support ${problem}`);
  if (deprecated !== undefined && deprecated < (introduced ?? 0))
    fail(`deprecates in ${editionName(deprecated)} what it introduces later`);
  else if (removed !== undefined && removed < (introduced ?? 0))
    fail(`removes in ${editionName(removed)} what it introduces later`);
  else if (removed !== undefined && deprecated !== undefined && removed <= deprecated)
    fail("must deprecate in an edition before it removes");
  // An enum value may leave these to the field that it is a value of.
  if (element.kind !== "field") return;
  if ((deprecated !== undefined) !== hasWarning) fail('needs "edition_deprecated" and "deprecation_warning" together');
  if (removed === undefined ? hasError : !hasError && removed !== introduced)
    fail('needs "edition_removed" and "removal_error" together');
}
