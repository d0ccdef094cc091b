// Constant arguments that can only fail when the expression runs.
import { patternProblem } from "../pattern.js";
import { isTimestampInRange } from "../time.js";
import { formatProblem } from "./format.js";
import { constantOf, type Expr, type ExprOf } from "./parse.js";
import type { CelType } from "./types.js";

const NANOSECONDS: Readonly<Record<string, number>> = {
  ns: 1,
  us: 1e3,
  µs: 1e3,
  μs: 1e3,
  ms: 1e6,
  s: 1e9,
  m: 6e10,
  h: 3.6e12,
};
const DURATION_PART = /(\d+\.?\d*|\.\d+)(ns|[uµμm]s|[smh])/g;
const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** As in buf, only the first bad argument of each function counts, except for `format`. */
export function literalProblems(parts: readonly Expr[], typeOf: (expr: Expr) => CelType): string[] {
  const found = new Map<string, string>();
  for (const { exprKind } of parts) {
    if (exprKind.case !== "callExpr") continue;
    const problem = argumentProblem(exprKind.value, typeOf);
    const key = exprKind.value.function === "format" ? problem : exprKind.value.function;
    if (problem && key && !found.has(key)) found.set(key, problem);
  }
  return [...found.values()];
}

function argumentProblem(call: ExprOf<"callExpr">, typeOf: (expr: Expr) => CelType): string | undefined {
  const { target, function: name, args } = call;
  const [receiver, argument] = [constantOf(target), constantOf(args[0])];
  if (name === "format" && receiver?.case === "stringValue" && args[0]?.exprKind.case === "listExpr") {
    return formatProblem(receiver.value, args[0].exprKind.value.elements, typeOf);
  }
  if (name === "timestamp" && argument?.case === "int64Value" && !isTimestampInRange(argument.value)) {
    return `timestamp(${argument.value}) is outside the years 1 to 9999`;
  }
  if (argument?.case !== "stringValue") return undefined;
  const text = JSON.stringify(argument.value);
  if (name === "duration" && !isDuration(argument.value)) return `${text} is not a duration like "1h30m"`;
  if (name === "timestamp" && !isTimestamp(argument.value)) return `${text} is not a time like "2024-01-31T12:00:00Z"`;
  const problem = name === "matches" && patternProblem(argument.value);
  return problem ? `${text} is not an RE2 pattern (${problem})` : undefined;
}

function isDuration(text: string): boolean {
  const unsigned = text.replace(/^[+-]/, "");
  if (unsigned === "" || unsigned.replace(DURATION_PART, "") !== "") return unsigned === "0";
  let total = 0;
  for (const [, count, unit] of unsigned.matchAll(DURATION_PART))
    total += Number(count) * (NANOSECONDS[unit ?? ""] ?? 0);
  return total <= 2 ** 63;
}

function isTimestamp(text: string): boolean {
  const [, local = "", zone] = RFC_3339.exec(text) ?? [];
  const milliseconds = Date.parse(`${local}${zone}`);
  if (zone === undefined || Number.isNaN(milliseconds)) return false;
  // Date rolls 30 February and 24:00 over to the next day.
  return new Date(`${local}Z`).toISOString().startsWith(local) && isTimestampInRange(BigInt(milliseconds / 1000));
}
