// The standard rules for a single value.
import type { MessageValue, Value } from "../../compiler/schema/model.js";
import { nanosecondsOf } from "../../compiler/schema/time.js";
import { isMessageValue } from "../../compiler/schema/values.js";
import type { Rules } from "./rules.js";
import { checkBytesRules, checkStringRules } from "./text-rules.js";
import { durationProblem, timestampProblem } from "./time.js";

const COMPARISONS = ["const", "lt", "lte", "gt", "gte"];

export function checkValueRules(kind: string, rules: Rules): void {
  const hasValidConst = kind === "duration" || kind === "timestamp" ? checkTimeRules(kind, rules) : true;
  if (kind === "string") checkStringRules(rules);
  else if (kind === "bytes") checkBytesRules(rules);
  else if (kind === "field_mask") checkFieldMaskRules(rules);
  else if (kind === "float" || kind === "double") checkNotANumber(rules);
  checkBounds(rules, (value) => comparable(kind, value));

  if (hasValidConst && kind !== "bool" && rules.has("const") && rules.standard().length > 1) {
    rules.report(
      "const",
      "hides rules",
      `has ${rules.label("const")}, which leaves nothing for the other ${kind} rules to do`,
    );
  }
}

function timeProblem(kind: string, value: MessageValue): string | undefined {
  return kind === "duration" ? durationProblem(value) : timestampProblem(value);
}

/** NaN for an invalid time, which like NaN equals nothing. */
function comparable(kind: string, value: Value): Value {
  if (!isMessageValue(value)) return kind === "float" ? Math.fround(value as number) : value;
  return timeProblem(kind, value) ? Number.NaN : nanosecondsOf(value);
}

/** A lower bound above the upper one is allowed: it means "outside this range". */
function checkBounds(rules: Rules, read: (value: Value) => Value): void {
  const [lower, upper] = [rules.has("gt") ? "gt" : "gte", rules.has("lt") ? "lt" : "lte"];
  const [low, high] = [rules.get(lower), rules.get(upper)];
  if (low === undefined || high === undefined || read(low) !== read(high)) return;
  const outcome = lower === "gte" && upper === "lte" ? `; use ${rules.label("const")}` : ", which no value satisfies";
  rules.reportBoth(lower, upper, "equals", `has the same value for ${rules.label(lower)} and ${upper}${outcome}`);
}

function checkNotANumber(rules: Rules): void {
  for (const name of [...COMPARISONS, "in", "not_in"]) {
    for (const [index, value] of rules.all(name).entries()) {
      if (Number.isNaN(value))
        rules.report(name, "not a number", `has NaN in ${rules.label(name)}, and nothing compares to NaN`, index);
    }
  }
}

/** Returns whether `const` is valid or absent. */
function checkTimeRules(kind: string, rules: Rules): boolean {
  const invalid = COMPARISONS.filter((name) => reportInvalidTime(kind, rules, name));
  if (rules.get("gt_now") === true && rules.get("lt_now") === true) {
    rules.reportBoth(
      "gt_now",
      "lt_now",
      "conflicts with",
      `has both ${rules.label("gt_now")} and lt_now, which no time satisfies`,
    );
  }
  const within = rules.get("within");
  if (isMessageValue(within) && !reportInvalidTime("duration", rules, "within") && nanosecondsOf(within) <= 0n) {
    rules.report("within", "not positive", `needs a duration above zero for ${rules.label("within")}`);
  }
  return !invalid.includes("const");
}

function reportInvalidTime(kind: string, rules: Rules, name: string): boolean {
  const value = rules.get(name);
  const problem = isMessageValue(value) && timeProblem(kind, value);
  if (problem) rules.report(name, "invalid", `has an invalid ${kind} in ${rules.label(name)}: ${problem}`);
  return Boolean(problem);
}

function checkFieldMaskRules(rules: Rules): void {
  for (const path of rules.all("in")) {
    if (!rules.all("not_in").includes(path)) continue;
    rules.report(
      "in",
      `${path} is in not_in`,
      `has the path ${JSON.stringify(path)} in both ${rules.label("in")} and not_in`,
    );
  }
}
