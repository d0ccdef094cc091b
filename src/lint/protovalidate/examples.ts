// Runs each `example` through Protovalidate.
import { createValidator, type Validator, type Violation } from "@bufbuild/protovalidate";
import { hasPresence, isExtension } from "../../compiler/schema/fields.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { Field, FieldValue, File, MessageValue, Value } from "../../compiler/schema/model.js";
import { findValue, isMessageValue } from "../../compiler/schema/values.js";
import { registryOf } from "../../image/registry.js";
import { Declarations } from "./cel/declarations.js";
import { checkPredefinedRule } from "./cel-rules.js";
import { holderOf, holderType } from "./example-message.js";
import { type Fitting, Ignore } from "./field-rules.js";
import { isWrapper } from "./kinds.js";
import { oneofGroups } from "./message-rules.js";
import { Rules } from "./rules.js";
import { MESSAGE_OPTION, PREDEFINED_OPTION } from "./usage.js";

let plainValidator: Validator | undefined;
const validators = new WeakMap<File, Validator>();

export function checkExamples(target: Fitting): void {
  const { rules, field, role, kind } = target;
  const typed = rules.child(kind) as Rules;
  // As in buf, examples count only beside another rule of their kind.
  if (!typed.has("example") || typed.value.fields.filter(({ values }) => values.length > 0).length < 2) return;
  const predefined = typed.value.fields.filter(isPredefined).map((entry) => entry.field);
  if (!predefined.every(isRunnable)) return;

  const validator = validatorFor(field.file, predefined.length > 0 || rules.has("cel") || rules.has("cel_expression"));
  const isExplicit = role === "field" ? hasPresence(field) : isWrapper(field);
  const type = holderType({ field, kind, hasPresence: isExplicit, rules: effectiveRules(target) });
  for (const [index, example] of typed.all("example").entries()) {
    // A string that is not UTF-8 cannot be put in a message.
    if (kind === "string" && typeof example !== "string") continue;
    for (const violation of validator.validate(type, holderOf(type, example)).violations ?? []) {
      typed.report(
        "example",
        `${show(example)} breaks ${violation.ruleId}`.trim(),
        `has an example, ${show(example)}, that breaks ${describeViolation(violation)}`,
        index,
      );
    }
  }
}

/** Only CEL of the user's own can need the schema's types, and a registry of them takes a while to build. */
function validatorFor(file: File, needsTypes: boolean): Validator {
  if (!needsTypes) {
    plainValidator ??= createValidator();
    return plainValidator;
  }
  const validator = validators.get(file) ?? createValidator({ registry: registryOf({ files: inImportOrder([file]) }) });
  validators.set(file, validator);
  return validator;
}

function isPredefined({ field }: FieldValue): boolean {
  return isExtension(field) && findValue(field.options, PREDEFINED_OPTION) !== undefined;
}

/** A predefined rule's mistakes are reported where it is defined. */
function isRunnable(extension: Field): boolean {
  const rules = Rules.of({ element: extension, report() {} }, PREDEFINED_OPTION) as Rules;
  return checkPredefinedRule(rules, extension, new Declarations(extension.file));
}

/** The rules as they act where they are written. Extensions that are no rules would only confuse the validator. */
function effectiveRules({ rules, field, role, kind }: Fitting): MessageValue {
  const fields = rules.standard().flatMap((entry): FieldValue | [] => {
    const [value] = entry.values;
    if (entry.field.name === "required" && role !== "field") return [];
    if (entry.field.name !== kind || !isMessageValue(value)) return entry;
    const kept = value.fields.filter((each) => !isExtension(each.field) || isPredefined(each));
    return { ...entry, values: [{ ...value, fields: kept, unknown: undefined }] };
  });
  const ignore = rules.value.type.fields.find(({ name }) => name === "ignore");
  if (ignore && role === "field" && !rules.has("ignore") && isInOneofRule(field)) {
    fields.push({ field: ignore, values: [Ignore.IfZeroValue], nodes: [] });
  }
  return { ...rules.value, fields };
}

function isInOneofRule({ parent, name }: Field): boolean {
  const rules = parent.kind === "message" ? Rules.of({ element: parent, report() {} }, MESSAGE_OPTION) : undefined;
  return rules !== undefined && oneofGroups(rules).some((names) => names.includes(name));
}

function describeViolation({ ruleId, message }: Violation): string {
  return `${ruleId === "" ? "a rule" : `rule ${JSON.stringify(ruleId)}`}: ${message.replace(/\s+/g, " ")}`;
}

function show(value: Value): string {
  if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString("hex")}`;
  if (!isMessageValue(value)) return typeof value === "string" ? JSON.stringify(value) : String(value);
  return `{${value.fields.flatMap(({ field, values }) => values.map((each) => `${field.name}: ${show(each)}`)).join(", ")}}`;
}
