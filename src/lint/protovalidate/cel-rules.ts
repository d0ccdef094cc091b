// The `cel` and `cel_expression` rules of a message, a field or a predefined rule.
import type { Field } from "../../compiler/schema/model.js";
import { getMessages, getString } from "../../compiler/schema/values.js";
import { compileExpression } from "./cel/compile.js";
import type { Declarations } from "./cel/declarations.js";
import {
  BOOL,
  type CelType,
  fieldType,
  isDynamic,
  isLike,
  messageType,
  STRING,
  TIMESTAMP,
  typeName,
} from "./cel/types.js";
import { predefinedSubjectType } from "./kinds.js";
import type { Rules } from "./rules.js";

type Variables = Readonly<Record<string, CelType>>;

/** Returns whether every expression can run. */
export function checkCelRules(rules: Rules, variables: Variables, declarations: Declarations): boolean {
  const scope = new Map(Object.entries({ ...variables, now: TIMESTAMP }));
  let isRunnable = true;

  function check(name: string, index: number, expression: string, what: string): CelType | undefined {
    const text = expression.trim().replace(/\s+/g, " ");
    const isEmpty = text === "";
    const { type, problems } = isEmpty ? { problems: [] } : compileExpression(expression, scope, declarations);
    for (const problem of problems)
      rules.report(name, `invalid ${text}`, `has ${what} that does not compile: ${problem}`, index);
    if (type === undefined) rules.report(name, "empty", `has ${what} with no expression`, index);
    else if (isLike(type, BOOL) || isLike(type, STRING) || isDynamic(type)) return type;
    else if (problems.length === 0) {
      rules.report(
        name,
        `result of ${text}`,
        `has ${what} that gives ${typeName(type)}; it should give bool or string`,
        index,
      );
    }
    isRunnable = false;
    return undefined;
  }

  for (const [index, expression] of rules.all("cel_expression").entries()) {
    const text = expression instanceof Uint8Array ? Buffer.from(expression).toString() : String(expression);
    check("cel_expression", index, text, `a ${rules.label("cel_expression")}`);
  }
  const entries = getMessages(rules.value, "cel");
  const ids = entries.map((entry) => getString(entry, "id") ?? "");
  const what = `a ${rules.label("cel")} rule`;
  for (const [index, entry] of entries.entries()) {
    const id = ids[index] ?? "";
    if (/[^\w.-]/.test(id)) {
      rules.report(
        "cel",
        `invalid id ${id}`,
        `has ${what} whose id has more than letters, digits, ".", "_" and "-"`,
        index,
      );
    }
    if (id !== "" && ids.indexOf(id) !== ids.lastIndexOf(id)) {
      rules.report(
        "cel",
        `repeated id ${id}`,
        `has more than one ${rules.label("cel")} rule with the id ${JSON.stringify(id)}`,
        index,
      );
    }
    const type = check("cel", index, getString(entry, "expression") ?? "", what);
    if (type && isLike(type, STRING) && getString(entry, "message")) {
      rules.report(
        "cel",
        "two messages",
        `has ${what} with both a message and an expression that gives one; keep either`,
        index,
      );
    }
  }
  return isRunnable;
}

/** `rules` is the `predefined` option of the field. Returns whether every expression can run. */
export function checkPredefinedRule(rules: Rules, extension: Field, declarations: Declarations): boolean {
  const subject = predefinedSubjectType(extension.extendeeName);
  if (subject === undefined) return true;
  const variables = { this: subject, rule: fieldType(extension), rules: messageType(extension.extendeeName) };
  return checkCelRules(rules, variables, declarations);
}
