// The standard rules for strings and bytes.
import { getString } from "../../compiler/schema/values.js";
import { patternProblem } from "./pattern.js";
import type { Rules } from "./rules.js";

const SUBSTRINGS = ["prefix", "suffix", "contains"];
const MAX_BYTES_PER_CHARACTER = 4n;

export function checkStringRules(rules: Rules): void {
  checkLengths(rules, "len", "min_len", "max_len");
  checkLengths(rules, "len_bytes", "min_bytes", "max_bytes");
  checkOrder(rules, "min_len", "max_bytes");
  const [minBytes, maxLength] = [rules.count("min_bytes"), rules.count("max_len")];
  if (minBytes !== undefined && maxLength !== undefined && minBytes > maxLength * MAX_BYTES_PER_CHARACTER) {
    const problem = `has ${rules.label("min_bytes")} = ${minBytes}, more than the ${maxLength} characters of max_len can take`;
    rules.reportBoth("min_bytes", "max_len", "conflicts with", problem);
  }
  const forbidden = bytesOf(rules, "not_contains");
  for (const name of SUBSTRINGS) {
    const bytes = bytesOf(rules, name);
    if (bytes === undefined) continue;
    checkFits(rules, name, [...bytes.toString()].length, "max_len");
    checkFits(rules, name, bytes.length, "max_bytes");
    if (forbidden && bytes.includes(forbidden)) {
      rules.report(
        name,
        "conflicts with not_contains",
        `requires text in ${rules.label(name)} that not_contains forbids`,
      );
    }
  }
  if (rules.get("strict") === false && !rules.get("well_known_regex")) {
    rules.report("strict", "no effect", `has ${rules.label("strict")}, which means nothing without well_known_regex`);
  }
  checkPattern(rules);
}

export function checkBytesRules(rules: Rules): void {
  checkLengths(rules, "len", "min_len", "max_len");
  for (const name of SUBSTRINGS) checkFits(rules, name, bytesOf(rules, name)?.length ?? 0, "max_len");
  checkPattern(rules);
}

/** Reports a least count that is above the greatest. */
export function checkOrder(rules: Rules, min: string, max: string): void {
  const [least, most] = [rules.count(min), rules.count(max)];
  if (least === undefined || most === undefined || least <= most) return;
  rules.reportBoth(
    min,
    max,
    "conflicts with",
    `has ${rules.label(min)} = ${least} above ${max} = ${most}, which no value satisfies`,
  );
}

function checkLengths(rules: Rules, exact: string, min: string, max: string): void {
  for (const bound of rules.has(exact) ? [min, max] : []) {
    if (rules.has(bound))
      rules.report(bound, `redundant with ${exact}`, `has ${rules.label(bound)}, which adds nothing to ${exact}`);
  }
  checkOrder(rules, min, max);
  if (rules.has(min) && rules.count(min) === rules.count(max)) {
    rules.reportBoth(
      min,
      max,
      "equals",
      `has the same value for ${rules.label(min)} and ${max}; use ${rules.label(exact)}`,
    );
  }
}

function checkFits(rules: Rules, name: string, length: number, max: string): void {
  const most = rules.count(max);
  if (most === undefined || length <= most) return;
  rules.report(
    name,
    `longer than ${max}`,
    `has a ${rules.label(name)} of length ${length}, which does not fit in ${max} = ${most}`,
  );
}

function checkPattern(rules: Rules): void {
  const pattern = getString(rules.value, "pattern");
  const problem = pattern && patternProblem(pattern);
  if (problem) rules.report("pattern", "invalid", `has a ${rules.label("pattern")} that is not RE2 syntax: ${problem}`);
}

function bytesOf(rules: Rules, name: string): Buffer | undefined {
  const value = rules.get(name);
  if (typeof value === "string") return Buffer.from(value);
  return value instanceof Uint8Array ? Buffer.from(value) : undefined;
}
