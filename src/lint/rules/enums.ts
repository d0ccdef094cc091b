import type { Fix } from "../../compiler/findings/fix.js";
import type { EnumValue } from "../../compiler/schema/model.js";
import { getBoolean } from "../../compiler/schema/values.js";
import { toUpperSnakeCase } from "../../system/util/casing.js";
import { BASIC_SENSE, inEveryVersion, STANDARD_STYLE } from "../categories.js";
import { block } from "../examples.js";
import type { LintRule } from "../rule.js";
import { describe } from "../wording.js";

const GOOD_ENUM = block("enum Size", "SIZE_UNSPECIFIED = 0;", "SIZE_LARGE = 1;");

function inProto2(text: string): Record<string, string> {
  return { "size.proto": `syntax = "proto2";\n${text}` };
}

/** A name that has the prefix in another spelling, like `ORDERSTATE_NEW` or `orderStateNew`, does not get it twice. */
function withPrefix(name: string, prefix: string): string {
  const [upper, letters] = [toUpperSnakeCase(name), prefix.replaceAll("_", "")];
  const prefixed = prefix + name.replace(/^_+/, "");
  // Making the pattern costs far more than ruling it out.
  if (!upper.replaceAll("_", "").startsWith(letters)) return prefixed;
  const spelled = new RegExp(`^_*${[...letters].join("_?")}_(?=.)`);
  return spelled.test(upper) ? upper.replace(spelled, prefix) : prefixed;
}

/** Words for "not set", each with the opposite beside which it is a real answer, as `INVALID` is beside `VALID`. */
const UNSET_WORDS: readonly (readonly [word: string, opposite?: string])[] = [
  ["UNSPECIFIED"],
  ["UNKNOWN", "KNOWN"],
  ["UNDEFINED", "DEFINED"],
  ["UNSET", "SET"],
  ["NOT_SET", "SET"],
  ["INVALID", "VALID"],
];

/** The suffix replaces a word for "not set". Any word besides, unless it repeats the enum's name, gives zero a meaning. */
function zeroValueFix(element: EnumValue, suffix: string): Fix | undefined {
  // The casing rule would take such a suffix apart again.
  if (toUpperSnakeCase(`A${suffix}`) !== `A${suffix}`) return undefined;
  const { parent } = element;
  const enumName = toUpperSnakeCase(parent.name);
  const scopeWords = new Set([...toUpperSnakeCase(parent.fullName).split("_"), enumName.replaceAll("_", ""), ""]);
  const padded = ({ name }: EnumValue): string => `_${toUpperSnakeCase(name)}_`;
  for (const [word, opposite] of [[toUpperSnakeCase(suffix)], ...UNSET_WORDS]) {
    const at = padded(element).lastIndexOf(`_${word}_`);
    if (at < 0) continue;
    if (opposite && parent.values.some((other) => other.number !== 0 && padded(other).endsWith(`_${opposite}_`))) break;
    const [stem, rest] = [padded(element).slice(1, at), padded(element).slice(at + `_${word}_`.length)];
    const saysNoMore = `${stem}_${rest}`.split("_").every((each) => scopeWords.has(each));
    if (saysNoMore || (opposite === undefined && rest === "")) {
      return { kind: "rename", element, name: (stem || enumName) + suffix };
    }
  }
  const reason = `"${element.name}" seems to have a meaning, so calling it "${toUpperSnakeCase(suffix)}" would mislead`;
  return { kind: "withheld", reason };
}

export const ENUM_RULES: readonly LintRule[] = [
  {
    id: "ENUM_FIRST_VALUE_ZERO",
    categories: inEveryVersion(["BASIC"], ["OTHER"]),
    purpose: "The first value of every enum is zero.",
    rationale:
      "An unset field reads as the first value of a closed enum, and as zero in an open one. " +
      "With zero first the two agree, and the enum can be opened later.",
    examples: {
      bad: inProto2(block("enum Size", "SIZE_LARGE = 1;", "SIZE_UNSPECIFIED = 0;")),
      good: inProto2(GOOD_ENUM),
    },
    enum({ name, values: [first] }, { report }) {
      if (first === undefined || first.number === 0) return;
      report({
        element: first,
        part: "number",
        message: `Enum "${name}" starts with "${first.name}" = ${first.number}; its first value should be 0.`,
        hint: "Put a zero value above it rather than renumbering. That changes what an unset field reads as.",
      });
    },
  },
  {
    id: "ENUM_NO_ALLOW_ALIAS",
    categories: BASIC_SENSE,
    purpose: "No enum sets allow_alias.",
    rationale:
      "JSON carries an enum value by name. When a number has two names, a reader that knows only one of them " +
      "rejects the other, and a round trip can change the name.",
    examples: {
      bad: block(
        "enum Size",
        "option allow_alias = true;",
        "SIZE_UNSPECIFIED = 0;",
        "SIZE_LARGE = 1;",
        "SIZE_BIG = 1;",
      ),
      good: GOOD_ENUM,
    },
    enum(element, { report }) {
      if (!getBoolean(element.options, "allow_alias")) return;
      const message = `${describe(element)} allows aliases; give each number one name and remove "allow_alias".`;
      report({ part: { option: ["allow_alias"] }, message });
    },
  },
  {
    id: "ENUM_VALUE_PREFIX",
    categories: STANDARD_STYLE,
    purpose: "Enum values start with their enum's name in UPPER_SNAKE_CASE.",
    rationale:
      "An enum's values live in the scope around the enum, so two enums in one package cannot both have a " +
      "`LARGE`. The prefix keeps them apart.",
    fixes: "unsafe",
    examples: { bad: block("enum Size", "SIZE_UNSPECIFIED = 0;", "LARGE = 1;"), good: GOOD_ENUM },
    enum({ name, values }, { report }) {
      const prefix = `${toUpperSnakeCase(name)}_`;
      for (const element of values) {
        if (element.name.startsWith(prefix)) continue;
        report({
          element,
          part: "name",
          message: `${describe(element)} should start with "${prefix}".`,
          fix: () => ({ kind: "rename", element, name: withPrefix(element.name, prefix) }),
        });
      }
    },
  },
  {
    id: "ENUM_ZERO_VALUE_SUFFIX",
    categories: STANDARD_STYLE,
    purpose: "Zero values of enums end in _UNSPECIFIED, or in the configured suffix.",
    rationale:
      "A field that nobody set reads as zero. If zero has a real meaning, a reader cannot tell a choice from an " +
      "omission. `enum_zero_value_suffix` sets another suffix.",
    fixes: "unsafe",
    examples: { bad: block("enum Size", "SIZE_UNKNOWN = 0;", "SIZE_LARGE = 1;"), good: GOOD_ENUM },
    enumValue(element, { options: { enumZeroValueSuffix }, report }) {
      if (element.number !== 0 || element.name.endsWith(enumZeroValueSuffix)) return;
      report({
        part: "name",
        message: `${describe(element)} is zero, so it should end in "${enumZeroValueSuffix}".`,
        hint: 'An unset field reads as zero, so keep that number for "not set".',
        fix: () => zeroValueFix(element, enumZeroValueSuffix),
      });
    },
  },
];
