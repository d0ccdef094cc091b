import type { Definition } from "../../compiler/schema/model.js";
import { toLowerSnakeCase, toPascalCase, toUpperSnakeCase } from "../../system/util/casing.js";
import { BASIC_STYLE } from "../categories.js";
import { DECLARATIONS } from "../examples.js";
import type { LintContext, LintRule } from "../rule.js";
import { describe } from "../wording.js";

const STYLES = { PascalCase: toPascalCase, lower_snake_case: toLowerSnakeCase, UPPER_SNAKE_CASE: toUpperSnakeCase };

type Row = [id: string, kind: Definition["kind"], noun: string, style: keyof typeof STYLES, badName: string];

const ROWS: readonly Row[] = [
  ["ENUM_PASCAL_CASE", "enum", "Enum", "PascalCase", "order_state"],
  ["ENUM_VALUE_UPPER_SNAKE_CASE", "enumValue", "Enum value", "UPPER_SNAKE_CASE", "orderStateUnspecified"],
  ["FIELD_LOWER_SNAKE_CASE", "field", "Field and extension", "lower_snake_case", "customerID"],
  ["MESSAGE_PASCAL_CASE", "message", "Message", "PascalCase", "line_item"],
  ["ONEOF_LOWER_SNAKE_CASE", "oneof", "Oneof", "lower_snake_case", "PaymentMethod"],
  ["RPC_PASCAL_CASE", "method", "RPC", "PascalCase", "getOrder"],
  ["SERVICE_PASCAL_CASE", "service", "Service", "PascalCase", "order_service"],
];

export const CASING_RULES: readonly LintRule[] = ROWS.map(([id, kind, noun, style, badName]) => {
  const convert = STYLES[style];
  return {
    id,
    categories: BASIC_STYLE,
    purpose: `${noun} names are ${style}.`,
    rationale:
      `Code generators expect ${style} here, and derive each language's own spelling from it. ` +
      "A name in another case comes out awkward, or clashes with a neighbour once converted.",
    fixes: "unsafe",
    examples: { bad: DECLARATIONS[kind](badName), good: DECLARATIONS[kind](convert(badName)) },
    [kind](element: Definition, { report }: LintContext): void {
      const expected = convert(element.name);
      if (expected === element.name) return;
      // Underscores and digits alone, like `_1`, convert to something that is no identifier.
      const isName = /^[a-z]/i.test(expected);
      report({
        part: "name",
        message: `${describe(element)} should be ${style}${isName ? `: "${expected}"` : " and start with a letter"}.`,
        fix: () => (isName ? { kind: "rename", element, name: expected } : undefined),
      });
    },
  };
});
