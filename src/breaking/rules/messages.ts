import { typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { isRequired } from "../../compiler/schema/fields.js";
import type { Field, Message } from "../../compiler/schema/model.js";
import { getBoolean } from "../../compiler/schema/values.js";
import { ALL, CODE_AND_CSR } from "../categories.js";
import { inMessage, inProto2Message, variants } from "../examples.js";
import { withName, withNumber } from "../lookups.js";
import type { Break, BreakingRule } from "../rule.js";
import { optionStatement, sameValue } from "../same-value.js";
import { describe } from "../wording.js";

const NO_ACCESSOR = "no_standard_descriptor_accessor";

export const MESSAGE_RULES: readonly BreakingRule[] = [
  {
    id: "ONEOF_NO_DELETE",
    categories: CODE_AND_CSR,
    purpose: "No oneof is deleted.",
    rationale: "Generated code has types and accessors that are named after the oneof.",
    hurts: ["code"],
    examples: variants(inMessage, "oneof payment { string card = 1; }", "oneof method { string card = 1; }"),
    message(previous, current, { report }): void {
      for (const oneof of previous.oneofs) {
        if (oneof.isSynthetic || withName(current.oneofs, oneof.name)) continue;
        report({
          subject: oneof,
          before: oneof.name,
          message: `${describe(oneof)} was deleted.`,
          advice: "Keep the oneof under its name, and deprecate its fields.",
        });
      }
    },
  },
  {
    id: "MESSAGE_SAME_REQUIRED_FIELDS",
    categories: ALL,
    purpose: "A message neither gains nor loses a required field.",
    rationale: "A reader rejects the whole message when a field that it requires is missing.",
    hurts: ["wire", "json"],
    examples: variants(inProto2Message, "", "required string id = 1;", "optional string id = 1;"),
    message(previous, current, { report }): void {
      for (const [field, caveats] of requiredOnlyIn(previous, current)) {
        report({
          subject: field,
          before: "required",
          message: `${describe(field)} was required, and is now deleted or not required.`,
          advice: "Keep it required and keep setting it: old readers reject a message without it.",
          ...caveats,
        });
      }
      for (const [field, caveats] of requiredOnlyIn(current, previous)) {
        report({
          isNewlyWritten: true,
          after: `${field.number}`,
          detail: `${field.typeName || typeKeyword(field.type)} ${field.name}`,
          element: field,
          message: `${describe(field)} is now required, and was absent or not required.`,
          advice: "Make it optional and check for it in code: old writers do not set it.",
          ...caveats,
        });
      }
    },
  },
  {
    id: "MESSAGE_NO_REMOVE_STANDARD_DESCRIPTOR_ACCESSOR",
    categories: CODE_AND_CSR,
    purpose: `A message does not turn on ${NO_ACCESSOR}.`,
    rationale: "The option removes the `descriptor()` accessor from generated code.",
    hurts: ["code"],
    examples: variants(inMessage, "", `option ${NO_ACCESSOR} = true;`),
    message: sameValue({
      ...optionStatement(NO_ACCESSOR),
      read: ({ options }) => `${getBoolean(options, NO_ACCESSOR) ?? false}`,
      allows: (_before, after) => after === "false",
      advice: "Leave the option out.",
    }),
  },
];

type Requirement = [field: Field, caveats: Pick<Break, "isMissedByBuf" | "isHarmless">];

/** The required fields that the other message does not require. buf sees the label but not the editions feature. */
function requiredOnlyIn(message: Message, other: Message): Requirement[] {
  return message.fields.filter(isRequired).flatMap((field): Requirement[] => {
    const counterpart = withNumber(other.fields, field.number);
    // With a counterpart, the rules about cardinality speak.
    if (field.label !== "required") return counterpart ? [] : [[field, { isMissedByBuf: true }]];
    if (counterpart?.label === "required") return [];
    return [[field, { isHarmless: () => counterpart !== undefined && isRequired(counterpart) }]];
  });
}
