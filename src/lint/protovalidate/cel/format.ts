import { childrenOf, type Expr } from "./parse.js";
import { ANY, type CelType, DYN, isBuiltIn, typeName } from "./types.js";

const NUMBERS = ["int", "uint", "double"];
/** The types that each verb but `%s` prints. */
const VERBS: Readonly<Record<string, readonly string[]>> = {
  d: NUMBERS,
  f: NUMBERS,
  e: NUMBERS,
  b: ["int", "uint", "bool"],
  o: ["int", "uint"],
  x: ["int", "uint", "string", "bytes"],
  X: ["int", "uint", "string", "bytes"],
};
const MAX_PRECISION = 100;

/** The first mistake in a call of `format` whose template and list are both written out. */
export function formatProblem(
  template: string,
  values: readonly Expr[],
  typeOf: (expr: Expr) => CelType,
): string | undefined {
  let used = 0;
  for (const [clause, precision, verb = ""] of template.matchAll(/%(?:\.(\d+))?(.?)/gsu)) {
    if (clause === "%%") continue;
    const value = values[used++];
    if (verb !== "s" && !VERBS[verb]) return `format() has no clause "${clause}"`;
    if (Number(precision) > MAX_PRECISION) return `format() takes a precision of at most ${MAX_PRECISION}`;
    if (value === undefined) return `format() has no value for clause ${used}, "${clause}"`;
    const misfit = verb === "s" ? unprintable(value, typeOf) : typeOf(value);
    if (misfit && misfit !== DYN && !VERBS[verb]?.includes(misfit.name)) {
      return `format() cannot print type ${typeName(misfit)} with "${clause}"`;
    }
  }
  return used < values.length ? `format() gets ${values.length} values and uses ${used}` : undefined;
}

/** `%s` prints anything but messages. */
function unprintable(value: Expr, typeOf: (expr: Expr) => CelType): CelType | undefined {
  const type = typeOf(value);
  if (type.kind === "message" || type === ANY) return type;
  const isLiteral =
    value.exprKind.case === "listExpr" || (value.exprKind.case === "structExpr" && isBuiltIn(type, "map"));
  return (isLiteral ? childrenOf(value) : []).map((item) => unprintable(item, typeOf)).find(Boolean);
}
