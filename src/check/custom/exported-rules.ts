// Finds the rules among a module's exports, and checks their shape.
import { CONFIG_VERSIONS } from "../../config/rules/catalog.js";
import { Failure } from "../../system/failure.js";
import { BREAKING_CALLBACKS } from "./breaking-rule.js";
import type { BreakingRule, LintRule } from "./define-rule.js";
import { LINT_CALLBACKS } from "./lint-rule.js";
import {
  BOOLEAN,
  checkShape,
  type Expectation,
  FUNCTION,
  isRecord,
  listOf,
  oneOf,
  RECORD,
  required,
  type Shape,
  TEXT,
  WORDS,
} from "./shapes.js";

export type CustomRule = LintRule | BreakingRule;

const ID: Expectation = {
  name: "a name in UPPER_SNAKE_CASE",
  accepts: (value) => typeof value === "string" && /^[A-Z][A-Z\d]*(_[A-Z\d]+)*$/.test(value),
};
const EXAMPLES: Expectation = {
  name: "an object of schemas, each a string or strings by path",
  accepts: (value) =>
    isRecord(value) &&
    Object.values(value).every((each) => (isRecord(each) ? Object.values(each) : [each]).every(TEXT.accepts)),
};
const IDS = listOf(ID);
const CATEGORIES: Expectation = {
  name: `${IDS.name}, or such arrays under ${CONFIG_VERSIONS.join(", ")}`,
  accepts: (value) =>
    isRecord(value)
      ? Object.entries(value).every(([key, ids]) => oneOf(...CONFIG_VERSIONS).accepts(key) && IDS.accepts(ids))
      : IDS.accepts(value),
};
const COMMON: Shape = {
  id: required(ID),
  kind: oneOf("lint", "breaking"),
  purpose: required(WORDS),
  rationale: TEXT,
  categories: CATEGORIES,
  isDefault: BOOLEAN,
  options: RECORD,
  examples: EXAMPLES,
};
const LINT: Shape = { ...COMMON, fixes: oneOf("safe", "unsafe"), ...functions(LINT_CALLBACKS) };
const BREAKING: Shape = { ...COMMON, hurts: listOf(oneOf("wire", "json", "code")), ...functions(BREAKING_CALLBACKS) };

function functions(names: readonly string[]): Shape {
  return Object.fromEntries(names.map((name) => [name, FUNCTION]));
}

/** Throws a Failure that leaves it to the caller to name the module. */
export function exportedRules(exports: unknown): CustomRule[] {
  // A CommonJS module's exports may be the rule itself, and a default export may be an object of rules.
  const values = [exports, ...membersOf(exports), ...membersOf(isRecord(exports) ? exports.default : undefined)];
  const rules = [...new Set(values.flat(Number.POSITIVE_INFINITY))].filter(isMeantAsRule);
  if (rules.length === 0) throw new Failure("it exports no rule; write export default defineRule({ ... })");
  return rules.map(checkedRule);
}

function membersOf(value: unknown): unknown[] {
  return isRecord(value) && !isMeantAsRule(value) ? Object.values(value) : [];
}

/** A module may export helpers too, but a rule with a mistake must not pass for one. */
function isMeantAsRule(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  const hasCallback = [...LINT_CALLBACKS, ...BREAKING_CALLBACKS].some((name) => typeof value[name] === "function");
  return hasCallback || typeof value.id === "string" || typeof value.purpose === "string";
}

export function checkedRule(rule: Record<string, unknown>): CustomRule {
  const noun = ID.accepts(rule.id) ? `the rule ${rule.id}` : TEXT.accepts(rule.id) ? `the rule "${rule.id}"` : "a rule";
  const isBreaking = rule.kind === "breaking";
  const compares = ([key, value]: [string, unknown]): boolean =>
    Object.hasOwn(BREAKING, key) && (!(key in LINT) || (typeof value === "function" && value.length > 2));
  if (!isBreaking && Object.entries(rule).some(compares)) {
    throw new Failure(`${noun} compares two schemas, so it needs kind: "breaking"`);
  }
  checkShape(rule, isBreaking ? BREAKING : LINT, noun);
  const callbacks = isBreaking ? BREAKING_CALLBACKS : LINT_CALLBACKS;
  if (!callbacks.some((name) => rule[name])) throw new Failure(`${noun} needs a callback: ${callbacks.join(", ")}`);
  return rule as unknown as CustomRule;
}
