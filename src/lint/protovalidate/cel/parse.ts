import { parse } from "@bufbuild/cel";
import { isStackOverflow } from "../../../source/failure.js";
import { asWritten, bracketDepth, normalize } from "./tokens.js";

export type Expr = NonNullable<ReturnType<typeof parse>["expr"]>;
export type ExprOf<Case extends Expr["exprKind"]["case"]> = Extract<Expr["exprKind"], { case: Case }>["value"];

const EXCERPT_LENGTH = 30;
/** The parser recurses, and running out of stack inside a pattern can end the process. */
const MAX_BRACKETS = 250;
const TOO_DEEP = "it is nested too deeply";

/** The tree, unless the syntax is wrong. */
export function parseExpression(expression: string, problems: Set<string>): Expr | undefined {
  const text = normalize(expression, problems);
  if (expression.length > MAX_BRACKETS && bracketDepth(expression) > MAX_BRACKETS) {
    problems.add(TOO_DEEP);
    return undefined;
  }
  try {
    const { expr } = parse(text);
    return problems.size === 0 ? expr : undefined;
  } catch (error) {
    problems.add(syntaxProblem(text, error as Error));
    return undefined;
  }
}

/** The parser backtracks, so it knows the last place where all was well, but not what is wrong after it. */
function syntaxProblem(text: string, error: Error): string {
  if (isStackOverflow(error)) return TOO_DEEP;
  const [, column, cause = ""] = /^<input>:1:(\d+): (.*)/.exec(error.message) ?? [];
  if (column === undefined) return `its syntax is wrong (${error.message.split("\n")[0]})`;
  const rest = asWritten(text.slice(Number(column) - 1));
  if (cause.startsWith("reserved")) return `"${/^\w*/.exec(rest)?.[0]}" is a reserved word`;
  if (rest === "") return "it ends too early";
  const excerpt = rest.length > EXCERPT_LENGTH ? `${rest.slice(0, EXCERPT_LENGTH)}...` : rest;
  return `its syntax is wrong in \`${excerpt.replace(/\s+/g, " ")}\``;
}

/** `a.b.c` for a chain of selections that starts at a name. */
export function dottedName({ exprKind }: Expr): string | undefined {
  if (exprKind.case === "identExpr") return asWritten(exprKind.value.name);
  if (exprKind.case !== "selectExpr" || exprKind.value.testOnly) return undefined;
  const prefix = dottedName(exprKind.value.operand as Expr);
  return prefix && `${prefix}.${asWritten(exprKind.value.field)}`;
}

/** The expressions directly inside one. */
export function childrenOf({ exprKind: { case: kind, value } }: Expr): Expr[] {
  switch (kind) {
    case "selectExpr":
      return [value.operand as Expr];
    case "callExpr":
      return value.target ? [value.target, ...value.args] : value.args;
    case "listExpr":
      return value.elements;
    case "structExpr":
      return value.entries.flatMap(({ keyKind, value }) => [
        ...(keyKind.case === "mapKey" ? [keyKind.value] : []),
        value as Expr,
      ]);
    case "comprehensionExpr":
      return [value.iterRange as Expr, value.loopStep as Expr];
    default:
      return [];
  }
}

export function constantOf(expr: Expr | undefined): ExprOf<"constExpr">["constantKind"] | undefined {
  return expr?.exprKind.case === "constExpr" ? expr.exprKind.value.constantKind : undefined;
}
