import { parse } from "@bufbuild/cel";
import { isStackOverflow } from "../../../system/failure.js";
import { asWritten, bracketDepth, type NameToken, normalize } from "./tokens.js";

export type Expr = NonNullable<ReturnType<typeof parse>["expr"]>;
export type ExprOf<Case extends Expr["exprKind"]["case"]> = Extract<Expr["exprKind"], { case: Case }>["value"];

const EXCERPT_LENGTH = 30;
/** The parser recurses, and running out of stack inside a pattern can end the process. */
const MAX_BRACKETS = 250;
/** Keeps the recursion of the checks within the stack. */
const MAX_DEPTH = 1000;
const TOO_DEEP = "it is nested too deeply";

export interface Parsed {
  /** Absent when the syntax is wrong. */
  readonly root: Expr | undefined;
  readonly tokens: readonly NameToken[];
  /** Which of the tokens is the first name that a node writes itself, like `b` for `a.b`. */
  tokenIndexOf(id: bigint): number;
}

export function parseExpression(expression: string, problems: Set<string>): Parsed {
  const { text, names: tokens } = normalize(expression, problems);
  let parsed: ReturnType<typeof parse> | undefined;
  if (expression.length > MAX_BRACKETS && bracketDepth(expression) > MAX_BRACKETS) problems.add(TOO_DEEP);
  else {
    try {
      parsed = parse(text);
    } catch (error) {
      problems.add(syntaxProblem(text, error as Error));
    }
  }
  function tokenIndexOf(id: bigint): number {
    const { positions = {}, macroCalls = {} } = parsed?.sourceInfo ?? {};
    // `has(a.b)` stands for its argument, which has the place of `b`.
    const macro = macroCalls[`${id}`]?.exprKind;
    const offset = positions[`${macro?.case === "callExpr" ? macro.value.args[0]?.id : id}`] ?? 0;
    return tokens.findIndex(({ normalizedStart }) => normalizedStart >= offset);
  }
  return { root: problems.size === 0 ? parsed?.expr : undefined, tokens, tokenIndexOf };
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

/** An expression and everything in it. */
export function partsOf(expr: Expr, problems: Set<string>, parts: Expr[] = [], depth = 0): Expr[] {
  parts.push(expr);
  if (depth > MAX_DEPTH) problems.add(TOO_DEEP);
  else for (const child of childrenOf(expr)) partsOf(child, problems, parts, depth + 1);
  return parts;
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
