import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { leadingCommentsOf } from "../../compiler/schema/locate.js";
import type { Definition } from "../../compiler/schema/model.js";
import { inEveryVersion } from "../categories.js";
import { hasProse } from "../comment-ignores.js";
import { DECLARATIONS } from "../examples.js";
import type { LintContext, LintRule } from "../rule.js";
import { describe } from "../wording.js";

type Row = [id: string, kind: Definition["kind"], noun: string, exampleName: string, exampleComment: string];

const ROWS: readonly Row[] = [
  ["COMMENT_ENUM", "enum", "enum", "OrderState", "How far an order has come."],
  ["COMMENT_ENUM_VALUE", "enumValue", "enum value", "ORDER_STATE_UNSPECIFIED", "The sender set no state."],
  ["COMMENT_FIELD", "field", "field and extension", "currency", "An ISO 4217 code, like EUR."],
  ["COMMENT_MESSAGE", "message", "message", "Order", "What a customer bought in one checkout."],
  ["COMMENT_ONEOF", "oneof", "oneof", "payment", "Unset until the customer has paid."],
  ["COMMENT_RPC", "method", "RPC", "GetOrder", "Fails with NOT_FOUND once the order is archived."],
  ["COMMENT_SERVICE", "service", "service", "OrderService", "Takes and tracks orders."],
];

export const COMMENT_RULES: readonly LintRule[] = ROWS.map(([id, kind, noun, name, comment]) => ({
  id,
  categories: inEveryVersion(["COMMENTS"]),
  purpose: `Every ${noun} has a comment above it.`,
  rationale:
    "The comment directly above a declaration becomes its documentation in generated code. " +
    "Trailing comments, comments set apart by a blank line, and `buf:lint:ignore` lines do not count.",
  examples: { bad: DECLARATIONS[kind](name), good: DECLARATIONS[kind](name, `// ${comment}`) },
  [kind](element: Definition, { report }: LintContext): void {
    // A group's comment belongs to its message.
    if (element.kind === "field" && element.type === FieldType.Group) return;
    if (hasProse(leadingCommentsOf(element))) return;
    report({
      message: `${describe(element)} needs a comment that documents it.`,
      hint: "Write it directly above the declaration, with no blank line between.",
    });
  },
}));
