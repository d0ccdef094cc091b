import { isRequired } from "../../compiler/schema/fields.js";
import { block, DECLARATIONS } from "../examples.js";
import type { Example, LintRule } from "../rule.js";
import { describe } from "../wording.js";

function withLabel(label: string): Example {
  return { "order.proto": `syntax = "proto2";\n${block("message Order", `${label} string id = 1;`)}` };
}

export const FIELD_RULES: readonly LintRule[] = [
  {
    id: "FIELD_NO_DESCRIPTOR",
    categories: { v1beta1: ["MINIMAL", "SENSIBLE"] },
    purpose: 'No field is named "descriptor", in any case or between underscores.',
    rationale: "Generated classes have a descriptor accessor of their own, and such a field clashes with it.",
    examples: { bad: DECLARATIONS.field("descriptor"), good: DECLARATIONS.field("statement_descriptor") },
    field(element, { report }) {
      if (!/^_*descriptor_*$/i.test(element.name)) return;
      const message = `${describe(element)} clashes with the descriptor accessor of generated code; rename it.`;
      report({ part: "name", message });
    },
  },
  {
    id: "FIELD_NOT_REQUIRED",
    categories: { v2: ["BASIC"] },
    purpose: "No field is required, by its label or by the LEGACY_REQUIRED feature.",
    rationale:
      "A parser rejects the whole message when a required field is missing, so the field can never be dropped " +
      "while one old reader remains.",
    examples: { bad: withLabel("required"), good: withLabel("optional") },
    field(element, { report }) {
      if (!isRequired(element)) return;
      report({
        part: "name",
        message: `${describe(element)} is required; it should be optional.`,
        hint: "Check for it in the application, and keep sending it until every reader has the new schema.",
      });
    },
  },
];
