import { Checker } from "./checker.js";
import type { Declarations } from "./declarations.js";
import { literalProblems } from "./literals.js";
import { constantOf, type Expr, parseExpression, partsOf } from "./parse.js";
import { type CelType, ERROR } from "./types.js";

export interface Compiled {
  /** `ERROR` when there are problems. */
  readonly type: CelType;
  /** Clauses, each said once. */
  readonly problems: readonly string[];
}

/** The macros that take a variable first, with their numbers of arguments. */
const LOOPS = new Set(["all/2", "exists/2", "exists_one/2", "filter/2", "map/2", "map/3"]);

/** Checks syntax, then types, then constant arguments. A stage with problems is the last. */
export function compileExpression(
  expression: string,
  variables: ReadonlyMap<string, CelType>,
  declarations: Declarations,
): Compiled {
  const problems = new Set<string>();
  const { root } = parseExpression(expression, problems);
  const parts = root ? partsOf(root, problems) : [];
  for (const problem of parts.map(formProblem)) if (problem) problems.add(problem);
  if (root === undefined || problems.size > 0) return { type: ERROR, problems: [...problems] };

  const checker = new Checker(variables, declarations, problems);
  checker.check(root);
  const found = problems.size > 0 ? [...problems] : literalProblems(parts, (part) => checker.finalType(part));
  return { type: found.length > 0 ? ERROR : checker.finalType(root), problems: found };
}

/** What the library's parser lets through: numbers out of range, and macros that it could not expand. */
function formProblem(expr: Expr): string | undefined {
  const { case: kind, value } = constantOf(expr) ?? { case: undefined };
  if (kind === "int64Value" && BigInt.asIntN(64, value) !== value) return "a number does not fit in an int";
  if (kind === "uint64Value" && BigInt.asUintN(64, value) !== value) return "a number does not fit in a uint";
  if (kind === "doubleValue" && !Number.isFinite(value)) return "a number does not fit in a double";
  if (expr.exprKind.case === "comprehensionExpr" && expr.exprKind.value.iterVar === "__result__") {
    return '"__result__" is a reserved word';
  }
  if (expr.exprKind.case !== "callExpr") return undefined;
  const { target, function: name, args } = expr.exprKind.value;
  if (!target && name === "has" && args.length === 1) return "has() takes a field, like has(this.name)";
  return target && LOOPS.has(`${name}/${args.length}`) ? "a macro's first argument must name a variable" : undefined;
}
