import { typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { hasPresence, isExtension, isMessageTyped, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Field } from "../../compiler/schema/model.js";
import type { Declarations } from "./cel/declarations.js";
import { fieldType, itemType } from "./cel/types.js";
import { checkCelRules } from "./cel-rules.js";
import { isWrapper, kindOf } from "./kinds.js";
import type { Rules } from "./rules.js";
import { checkOrder } from "./text-rules.js";
import { checkValueRules } from "./value-rules.js";

export enum Ignore {
  IfZeroValue = 1,
  Always = 3,
}

/** A `FieldRules` message, and what it applies to. */
export interface Target {
  readonly rules: Rules;
  /** For the keys or the values of a map, that field of its entry. */
  readonly field: Field;
  readonly role: "field" | "items" | "keys" | "values";
}

/** The rules of a field that fit their values, by kind. */
export type Fitting = Target & { readonly kind: string };

/** Checks the rules of one field, with those for its items, keys and values. */
export class FieldChecker {
  readonly fitting: Fitting[] = [];
  /** False when a validator would refuse the field's rules, whatever the value. */
  isRunnable = true;
  readonly #declarations: Declarations;

  constructor(declarations: Declarations) {
    this.#declarations = declarations;
  }

  check(target: Target): void {
    const { rules, field, role } = target;
    checkFlags(target);
    const subject = role === "items" ? itemType(field) : fieldType(field);
    if (!checkCelRules(rules, { this: subject }, this.#declarations)) this.isRunnable = false;

    const kind = rules.standard().find((entry) => entry.field.oneof?.name === "type")?.field.name;
    const typed = kind && rules.child(kind);
    if (!typed) return;
    const [key, value] = mapEntryOf(field)?.fields ?? [];
    const container = key ? "map" : field.label === "repeated" ? "repeated" : undefined;
    const wanted = (role === "field" && container) || kindOf(field);
    // As in buf, `repeated` rules pass on the items of a repeated field too.
    if (kind !== wanted && kind !== container) {
      this.isRunnable = false;
      rules.report(kind, "wrong type", `has ${rules.label(kind)} rules, ${misfit(target, wanted)}`);
    } else if (kind === "repeated") {
      checkRepeatedRules(typed, field);
      this.#checkElements(typed, "items", field);
    } else if (kind === "map") {
      checkOrder(typed, "min_pairs", "max_pairs");
      this.#checkElements(typed, "keys", key);
      this.#checkElements(typed, "values", value);
    } else {
      checkValueRules(kind, typed);
      this.fitting.push({ ...target, kind });
    }
  }

  #checkElements(container: Rules, role: Target["role"], field: Field | undefined): void {
    const rules = container.child(role);
    if (rules && field) this.check({ rules, field, role });
  }
}

function misfit({ field, role }: Target, wanted: string | undefined): string {
  const subject = role === "field" ? "it takes" : `its ${role} take`;
  const type = field.typeName || typeKeyword(field.type);
  return wanted ? `but ${subject} ${wanted} rules` : `which do not apply to ${type}`;
}

function checkRepeatedRules(rules: Rules, field: Field): void {
  checkOrder(rules, "min_items", "max_items");
  if (rules.get("unique") === true && isMessageTyped(field) && !isWrapper(field)) {
    rules.report(
      "unique",
      "wrong type",
      `has ${rules.label("unique")}, which compares scalars and wrappers but not ${field.typeName}`,
    );
  }
}

function checkFlags({ rules, field, role }: Target): void {
  const [required, ignore] = [rules.label("required"), rules.label("ignore")];
  const isRequired = rules.get("required") === true;
  if (isRequired) {
    if (role !== "field") rules.report("required", "not enforced", `has ${required}, which is not enforced on ${role}`);
    else if (isExtension(field)) rules.report("required", "extension", "is an extension, so it cannot be required");
    else if (field.oneof && !field.oneof.isSynthetic) {
      rules.report(
        "required",
        "in oneof",
        `is in oneof "${field.oneof.name}", so it cannot be required; require the oneof`,
      );
    }
  }
  if (rules.get("ignore") === Ignore.Always && rules.standard().length > 1) {
    rules.report("ignore", "hides rules", `has ${ignore} = IGNORE_ALWAYS, so the rules beside it never apply`);
  }
  if (rules.get("ignore") !== Ignore.IfZeroValue) return;
  const ignoresZero = `${ignore} = IGNORE_IF_ZERO_VALUE`;
  if (isRequired)
    rules.reportBoth(
      "required",
      "ignore",
      "conflicts with",
      `has both ${required}, which rejects zero, and ${ignoresZero}`,
    );
  if (role === "field" && isExtension(field))
    rules.report("ignore", "extension", `is an extension, so it cannot have ${ignoresZero}`);
  else if (hasPresence(field))
    rules.report("ignore", "has presence", `tracks presence, so ${ignoresZero} changes nothing`);
}
