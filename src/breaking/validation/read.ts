// Protovalidate's options, in one shape for all releases of validate.proto.
import { hasPresence, isExtension } from "../../compiler/schema/fields.js";
import type { Field, Message, MessageValue, Value } from "../../compiler/schema/model.js";
import {
  findValue,
  getBoolean,
  getMessages,
  getNumber,
  getString,
  isMessageValue,
} from "../../compiler/schema/values.js";
import { type Annotation, readAnnotation } from "../annotations.js";
import { withName } from "../lookups.js";
import type { BreakingContext } from "../rule.js";

export const FIELD_RULES: Annotation = { name: "buf.validate.field", number: 1159 };
export const MESSAGE_RULES: Annotation = { name: "buf.validate.message", number: 1159 };
export const PREDEFINED: Annotation = { name: "buf.validate.predefined", number: 1160 };
const ONEOF_RULES: Annotation = { name: "buf.validate.oneof", number: 1159 };

/** Of buf.validate.Ignore. The values below it, but for zero, ignore an empty field. */
const IGNORE_ALWAYS = 3;

/** The rules for a field, or for each of its items, keys or values. */
export interface Validated {
  readonly field: Field;
  /** Whether being unset differs from holding the zero value. */
  readonly hasPresence: boolean;
  readonly isRequired: boolean;
  readonly ignoresZero: boolean;
  /** Then no other rule is set here, and those of the field's message type are passed over too. */
  readonly isSkipped: boolean;
  readonly expressions: readonly string[];
  /** Such as `string`, `int32` or `repeated`. */
  readonly kind: string | undefined;
  /** The rules of that kind. */
  readonly typed: MessageValue | undefined;
}

/** Fields of which at most one may be set. */
export interface Choice {
  readonly fields: readonly Field[];
  readonly isRequired: boolean;
  /** True for a rule of the message, and false for a oneof of the language. */
  readonly isRule: boolean;
}

export interface ValidatedMessage {
  readonly message: Message;
  readonly isDisabled: boolean;
  readonly expressions: readonly string[];
  readonly choices: readonly Choice[];
  /** Whether a field's own rules say that it must be set. */
  requires(field: Field): boolean;
}

export function validatedMessage(
  message: Message,
  values: readonly Value[] | undefined,
  { current }: BreakingContext,
): ValidatedMessage {
  const read = (element: Field | Message["oneofs"][number], annotation: Annotation): MessageValue | undefined =>
    readAnnotation(element, annotation, () => current.find("field", annotation.name))?.find(isMessageValue);
  const rules = values?.find(isMessageValue);
  const isDisabled = getBoolean(rules, "disabled") === true;
  const isRequired = (each: MessageValue | undefined): boolean => !isDisabled && getBoolean(each, "required") === true;
  const declared = message.oneofs.map((oneof) => ({
    fields: oneof.fields,
    isRequired: isRequired(read(oneof, ONEOF_RULES)),
    isRule: false,
  }));
  const ruled = getMessages(isDisabled ? undefined : rules, "oneof").map((rule) => ({
    fields: findValue(rule, "fields")?.values.flatMap((name) => withName(message.fields, `${name}`) ?? []) ?? [],
    isRequired: isRequired(rule),
    isRule: true,
  }));
  return {
    message,
    isDisabled,
    expressions: isDisabled ? [] : expressionsOf(rules),
    choices: [...declared, ...ruled],
    requires: (field) => isRequired(read(field, FIELD_RULES)),
  };
}

export function validatedField(
  field: Field,
  values: readonly Value[],
  message: ValidatedMessage | undefined,
): Validated {
  const own = validatedValue(field, message?.isDisabled ? undefined : values.find(isMessageValue));
  const isChoice = message?.choices.some(({ fields, isRule }) => isRule && fields.includes(field)) === true;
  return { ...own, hasPresence: hasPresence(field), ignoresZero: own.ignoresZero || isChoice };
}

export function validatedValue(field: Field, written: MessageValue | undefined): Validated {
  const ignore = getNumber(written, "ignore") ?? 0;
  const isSkipped = ignore === IGNORE_ALWAYS || getBoolean(written, "skipped") === true;
  const rules = isSkipped ? undefined : written;
  const typed = rules?.fields.find((each) => each.field.oneof?.name === "type" && !isExtension(each.field));
  return {
    field,
    hasPresence: false,
    isRequired: getBoolean(rules, "required") === true,
    ignoresZero: ignore !== 0 || getBoolean(rules, "ignore_empty") === true,
    isSkipped,
    expressions: expressionsOf(rules),
    kind: typed?.field.name,
    typed: typed?.values.find(isMessageValue),
  };
}

/** The CEL expressions of a field's, a message's or a predefined rule. */
export function expressionsOf(rules: MessageValue | undefined): string[] {
  const bare = findValue(rules, "cel_expression")?.values.map(String) ?? [];
  return [...getMessages(rules, "cel").map((rule) => getString(rule, "expression") ?? ""), ...bare];
}
