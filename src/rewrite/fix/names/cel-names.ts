// The names in one CEL expression, found from its tree and types.
import { Checker } from "../../../lint/protovalidate/cel/checker.js";
import type { Declarations } from "../../../lint/protovalidate/cel/declarations.js";
import { constantOf, dottedName, type Expr, parseExpression, partsOf } from "../../../lint/protovalidate/cel/parse.js";
import type { NameToken } from "../../../lint/protovalidate/cel/tokens.js";
import { type CelType, isBuiltIn } from "../../../lint/protovalidate/cel/types.js";
import type { Word } from "./words.js";

export interface CelName {
  readonly fullName: string;
  /** By their offsets in the expression. */
  readonly words: readonly Word[];
  readonly form: "scoped" | "member";
}

export interface CelNames {
  readonly names: readonly CelName[];
  /** Words that may name something, though only the run time can tell what. */
  readonly untraced: readonly string[];
  /** The values of its string literals. */
  readonly literals: readonly string[];
}

export function celNamesIn(
  expression: string,
  variables: ReadonlyMap<string, CelType>,
  declarations: Declarations,
): CelNames {
  const problems = new Set<string>();
  const { root, tokens, tokenIndexOf } = parseExpression(expression, problems);
  const parts = root ? partsOf(root, problems) : [];
  const textOf = ({ start, end }: Word): string => expression.slice(start, end);
  if (root === undefined || problems.size > 0)
    return { names: [], untraced: expression.match(/\w+/g) ?? [], literals: [] };

  const names: CelName[] = [];
  const traced = new Set<NameToken>();
  function take(id: bigint, count: number): NameToken[] {
    const first = tokenIndexOf(id);
    const taken = tokens.slice(first, first + count);
    for (const token of taken) traced.add(token);
    return taken;
  }
  // A token in backticks may hold a dotted name.
  const wordsOf = (taken: readonly Word[]): Word[] => taken.flatMap((token) => wordsIn(textOf(token), token.start));
  const checker = new Checker(variables, declarations, problems, {
    field(id, field) {
      const form = field.extendeeName === "" ? "member" : "scoped";
      names.push({ fullName: field.fullName, words: wordsOf(take(id, 1)), form });
    },
    mapKey: (id) => take(id, 1),
    message: (id, { fullName }) => {
      names.push({ fullName, words: wordsOf(take(id, fullName.split(".").length)), form: "scoped" });
    },
    variable: (expr) => take(expr.id, 1),
    constant(expr, definition) {
      const words = wordsOf(selectionsOf(expr).flatMap(({ id }) => take(id, 1)));
      if (definition?.kind === "message") names.push({ fullName: definition.fullName, words, form: "scoped" });
      if (definition?.kind !== "enumValue") return;
      names.push({ fullName: definition.parent.fullName, words: words.slice(0, -1), form: "scoped" });
      names.push({ fullName: definition.fullName, words: words.slice(-1), form: "member" });
    },
  });
  checker.check(root);

  const literals = parts
    .map(constantOf)
    .flatMap((constant) => (constant?.case === "stringValue" ? constant.value : []));
  const declared = new Set(
    parts.map(({ exprKind }) => exprKind.case === "comprehensionExpr" && exprKind.value.iterVar),
  );
  const unknown = tokens.filter(
    (token) => !traced.has(token) && !token.isCalled && (token.isSelected || !declared.has(textOf(token))),
  );
  const fieldNames = parts.some((part) => picksFieldByString(part, checker)) ? literals : [];
  return { names, untraced: [...wordsOf(unknown).map(textOf), ...fieldNames], literals };
}

/** Each word of a text that stands at an offset. */
export function wordsIn(text: string, offset: number): Word[] {
  return [...text.matchAll(/\w+/g)].map(({ 0: word, index }) => ({
    start: offset + index,
    end: offset + index + word.length,
  }));
}

/** `a`, `a.b` and `a.b.c`, for the last of them. */
function selectionsOf(expr: Expr): Expr[] {
  const operand = expr.exprKind.case === "selectExpr" ? expr.exprKind.value.operand : undefined;
  return operand && dottedName(operand) ? [...selectionsOf(operand), expr] : [expr];
}

/** As `getField(this, "a")` and `dyn(this)["a"]` do. */
function picksFieldByString({ exprKind }: Expr, checker: Checker): boolean {
  if (exprKind.case !== "callExpr") return false;
  const { function: name, args } = exprKind.value;
  if (name !== "_[_]") return name === "getField";
  const operand = checker.finalType(args[0] as Expr);
  return !isBuiltIn(operand, "map") && !isBuiltIn(operand, "list");
}
