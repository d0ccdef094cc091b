import type { BreakingRule } from "../rule.js";

const BEFORE_V2 = { v1beta1: [], v1: [] };

export const DEPRECATED_RULES: readonly BreakingRule[] = [
  deprecated("FIELD_SAME_CTYPE", ["FIELD_SAME_CPP_STRING_TYPE"]),
  deprecated("FIELD_SAME_LABEL", [
    "FIELD_SAME_CARDINALITY",
    "FIELD_WIRE_COMPATIBLE_CARDINALITY",
    "FIELD_WIRE_JSON_COMPATIBLE_CARDINALITY",
  ]),
  deprecated("FILE_SAME_JAVA_STRING_CHECK_UTF8", ["FIELD_SAME_JAVA_UTF8_VALIDATION"]),
  deprecated("FILE_SAME_PHP_GENERIC_SERVICES", []),
  { ...deprecated("MESSAGE_SAME_MESSAGE_SET_WIRE_FORMAT", []), categories: { ...BEFORE_V2, v2: [] } },
];

function deprecated(id: string, replacedBy: readonly string[]): BreakingRule {
  const successors = replacedBy.map((each) => `[${each}](${each}.md)`).join(", ");
  return {
    id,
    categories: BEFORE_V2,
    purpose: replacedBy.length > 0 ? `Deprecated: stands for ${replacedBy.join(", ")}.` : "Deprecated: checks nothing.",
    rationale: successors ? `Write ${successors} instead.` : "The ID is accepted so that old configs keep working.",
    hurts: [],
    replacedBy,
  };
}
