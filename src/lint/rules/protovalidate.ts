import type { LintRule } from "../rule.js";

export const PROTOVALIDATE_RULE: LintRule = {
  id: "PROTOVALIDATE",
  categories: { v1: ["STANDARD"], v2: ["STANDARD"] },
  purpose: "Protovalidate rules fit their fields and their CEL compiles (not checked yet).",
  rationale:
    "**Strop does not run this check yet.** The ID is accepted wherever a config names a rule, and reports nothing. " +
    "Until it does, a `buf.validate` option that contradicts itself or its field's type fails only at run time.",
};
