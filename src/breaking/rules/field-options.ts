import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { spanOf } from "../../compiler/schema/locate.js";
import type { Field } from "../../compiler/schema/model.js";
import { getEnumName } from "../../compiler/schema/values.js";
import { CODE } from "../categories.js";
import { inEdition, inMessage, inProto2, variants } from "../examples.js";
import { CPP_STRING_TYPE, JAVA_UTF8_VALIDATION } from "../language-options.js";
import type { Break, BreakingRule } from "../rule.js";
import { sameValue } from "../same-value.js";
import { cppStringType, javaUtf8Validation } from "../string-features.js";

const WIDE_INTEGERS = new Set([
  FieldType.Int64,
  FieldType.Uint64,
  FieldType.Sint64,
  FieldType.Fixed64,
  FieldType.Sfixed64,
]);
const JAVA_FILE_OPTION = { option: ["java_string_check_utf8"] };

const keepsJavaValidation = sameValue<Field>({
  name: "UTF-8 validation in Java",
  read: javaUtf8Validation,
  parts: [{ option: ["features", ...JAVA_UTF8_VALIDATION.names] }],
  advice: "Restore the syntax, java_string_check_utf8 option or utf8_validation feature that decided it.",
});

export const FIELD_OPTION_RULES: readonly BreakingRule[] = [
  {
    id: "FIELD_SAME_JSTYPE",
    categories: CODE,
    purpose: "A 64-bit integer field keeps its jstype option.",
    rationale: "The option decides whether JavaScript sees the field as a number or a string.",
    hurts: ["code"],
    examples: variants(inMessage, "int64 id = 1;", "int64 id = 1 [jstype = JS_STRING];"),
    field: sameValue({
      name: "option jstype",
      read: ({ type, options }) =>
        WIDE_INTEGERS.has(type) ? (getEnumName(options, "jstype") ?? "JS_NORMAL") : undefined,
      parts: [{ option: ["jstype"] }],
      advice: (before) => `Keep it with: [jstype = ${before}]`,
    }),
  },
  {
    id: "FIELD_SAME_CPP_STRING_TYPE",
    categories: CODE,
    purpose: "A string or bytes field keeps its type in C++.",
    rationale:
      "The `ctype` option or the `(pb.cpp).string_type` feature decides what the accessors return. Edition 2024 changes the default from `STRING` to `VIEW`.",
    hurts: ["code"],
    examples: variants(inMessage, "bytes data = 1;", "bytes data = 1 [ctype = CORD];"),
    field: sameValue({
      name: "C++ string type",
      read: cppStringType,
      // Editions have no STRING_PIECE, and STRING is what a migration makes of it.
      allows: (before, after) => before === "STRING_PIECE" && after === "STRING",
      parts: [{ option: ["ctype"] }, { option: ["features", ...CPP_STRING_TYPE.names] }],
      advice: (before) => `Keep ${before}, through ctype or features.(pb.cpp).string_type.`,
    }),
  },
  {
    id: "FIELD_SAME_UTF8_VALIDATION",
    categories: CODE,
    purpose: "A string field keeps its UTF-8 validation.",
    rationale: "With validation, text that used to parse is rejected. Without it, code gets text it did not expect.",
    hurts: ["code"],
    examples: variants(
      (body) => inEdition(inMessage(body)),
      "string note = 1;",
      "string note = 1 [features.utf8_validation = NONE];",
    ),
    field: sameValue({
      name: "UTF-8 validation",
      read: ({ type, features }) => (type === FieldType.String ? features.utf8Validation : undefined),
      parts: [{ option: ["features", "utf8_validation"] }],
      advice: (before) => `In an edition, keep it with: [features.utf8_validation = ${before}]`,
    }),
  },
  {
    id: "FIELD_SAME_JAVA_UTF8_VALIDATION",
    categories: CODE,
    purpose: "A string field keeps its UTF-8 validation in Java.",
    rationale:
      "Java also validates where the `java_string_check_utf8` option or the `(pb.java).utf8_validation` feature asks for it.",
    hurts: ["code"],
    examples: variants(
      (option) => inProto2(`option java_string_check_utf8 = ${option};\n${inMessage("optional string note = 1;")}`),
      "false",
      "true",
    ),
    field(previous, current, context): void {
      const { file } = current;
      const report = (found: Break): void =>
        context.report(spanOf(file, JAVA_FILE_OPTION) ? { ...found, element: file, parts: [JAVA_FILE_OPTION] } : found);
      keepsJavaValidation(previous, current, { ...context, report });
    },
  },
];
