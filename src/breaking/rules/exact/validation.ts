import { isExtension } from "../../../compiler/schema/fields.js";
import type { Definition, Field, Message } from "../../../compiler/schema/model.js";
import { isMessageValue } from "../../../compiler/schema/values.js";
import { annotationsOf, mayHave } from "../../annotations.js";
import { ALL } from "../../categories.js";
import { inMessage, variants } from "../../examples.js";
import { withNumber } from "../../lookups.js";
import type { BreakingContext, BreakingRule } from "../../rule.js";
import { fieldTightenings } from "../../validation/field.js";
import { messageTightenings } from "../../validation/message.js";
import {
  expressionsOf,
  FIELD_RULES,
  MESSAGE_RULES,
  PREDEFINED,
  type ValidatedMessage,
  validatedField,
  validatedMessage,
} from "../../validation/read.js";
import { celTightenings, type Tightening } from "../../validation/tightening.js";
import { describe } from "../../wording.js";

const limited = (most: string): string =>
  `import "buf/validate/validate.proto";\n${inMessage(`string note = 1 [(buf.validate.field).string.max_len = ${most}];`)}`;

export const VALIDATION_RULES: readonly BreakingRule[] = [
  {
    id: "PROTOVALIDATE_NO_TIGHTEN",
    isExact: true,
    categories: ALL,
    purpose: "Protovalidate rules accept every message that they accepted.",
    rationale:
      "A server would reject what old clients send, and stored messages would turn invalid. A new pattern or CEL rule counts as tighter. Whether a changed one is cannot be decided, so that gets a warning and never fails.",
    hurts: ["api"],
    examples: variants(limited, "80", "40", "120"),
    message(previous, current, context): void {
      if (!mayHave(current.file, FIELD_RULES, context)) return;
      const [before, after] = annotationsOf(previous, current, MESSAGE_RULES, context) ?? [];
      const [old, now] = [validatedMessage(previous, before, context), validatedMessage(current, after, context)];
      if (now.isDisabled) return;
      for (const field of current.fields) {
        const earlier = withNumber(previous.fields, field.number);
        compareField(earlier, field, earlier ?? previous, context, [old, now]);
      }
      reportAll(messageTightenings(old, now), previous, current, context);
    },
    field(previous, current, context): void {
      if (!isExtension(current)) return;
      compareField(previous, current, previous, context, []);
      const predefined = annotationsOf(previous, current, PREDEFINED, context);
      const [old = [], now = []] =
        predefined?.map((rules) => rules.filter(isMessageValue).flatMap(expressionsOf)) ?? [];
      reportAll(celTightenings(old, now), previous, current, context);
    },
  },
];

function compareField(
  previous: Field | undefined,
  current: Field,
  subject: Field | Message,
  context: BreakingContext,
  [oldMessage, newMessage]: readonly ValidatedMessage[],
): void {
  const [before, after] = annotationsOf(previous, current, FIELD_RULES, context, subject) ?? [];
  if (!before || !after || before.length + after.length === 0) return;
  const old = previous && validatedField(previous, before, oldMessage);
  reportAll(fieldTightenings(old, validatedField(current, after, newMessage)), subject, current, context);
}

function reportAll(
  tightenings: readonly Tightening[],
  subject: Definition,
  element: Definition,
  { report }: BreakingContext,
): void {
  const isNew = subject.kind !== element.kind;
  const annotation = element.kind === "field" ? FIELD_RULES : MESSAGE_RULES;
  for (const { rule, before, after, isUndecided } of tightenings) {
    const change =
      before === undefined || before === after ? `${rule} is ${after}` : `${rule} changed from ${before} to ${after}`;
    const rejected = isNew ? "the messages that lack it" : "values that it accepted";
    report({
      subject,
      before,
      after,
      detail: isNew && element.kind === "field" ? `new field ${element.number}, ${rule}` : rule,
      element,
      parts: [{ option: [annotation.name, ...rule.split(".")] }, "name"],
      message: `${describe(element)} ${isNew ? "is new, and " : ""}${isUndecided ? "may reject" : "rejects"} ${rejected}: ${change}.`,
      advice: isNew
        ? "Let it be unset: old clients do not send it."
        : "Keep the old rule until no client or stored message needs it.",
      ...(isUndecided && { isUndecided }),
      // Where code is promised, a value that leaves its enum is a finding of its own.
      isHarmless: ({ promised }) => promised === "code" && rule.endsWith("defined_only") && before === after,
    });
  }
}
