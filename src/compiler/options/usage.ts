// Where and when an option may be used, as its own `targets` and `feature_support` say.
import { aKindOf } from "../schema/describe.js";
import { editionName } from "../schema/descriptor-enums.js";
import type { Element, EnumValue, Field } from "../schema/model.js";
import { findValue, getMessage, getNumber, getString } from "../schema/values.js";
import type { Node } from "../syntax/tree.js";
import type { Unit } from "../unit.js";

/** In the order of OptionTargetType, which counts from 1. */
const TARGETS: readonly Element["kind"][] = [
  "file",
  "extensionRange",
  "message",
  "field",
  "oneof",
  "enum",
  "enumValue",
  "service",
  "method",
];

export function checkTarget(unit: Unit, element: Element, option: Field, at: Node): void {
  const targets = findValue(option.options, "targets")?.values;
  if (targets === undefined || targets.length === 0 || targets.includes(TARGETS.indexOf(element.kind) + 1)) return;
  const allowed = targets.map(
    (target) => TARGETS[Number(target) - 1]?.replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`) ?? "nothing",
  );
  unit.error(
    "option-misplaced",
    at,
    `"${option.name}" cannot be set on ${aKindOf(element)}; it applies to: ${allowed.join(", ")}`,
  );
}

export function checkLifetime(unit: Unit, used: Field | EnumValue, at: Node): void {
  const support = getMessage(used.options, "feature_support");
  if (support === undefined) return;
  const { edition } = unit.file;
  const introduced = getNumber(support, "edition_introduced");
  const removed = getNumber(support, "edition_removed");
  if (introduced !== undefined && edition < introduced) {
    unit.error(
      "edition-mismatch",
      at,
      `"${used.name}" needs ${editionName(introduced)} or later, and this file is ${editionName(edition)}`,
    );
  } else if (removed !== undefined && edition >= removed) {
    unit.error("edition-mismatch", at, `"${used.name}" is gone from ${editionName(removed)} on`, {
      hint: getString(support, "removal_error"),
    });
  }
}
