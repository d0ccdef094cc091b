import { Token } from "../../compiler/syntax/tokens.js";
import { type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { type Extent, extentOf } from "../text/places.js";
import { commentsIn } from "../text/tokens.js";

/** Lines count from 0. The first stays in view. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind: "region" | "comment" | "imports";
}

const CLOSERS: ReadonlyMap<Token, Token> = new Map([
  [Token.OpenBrace, Token.CloseBrace],
  [Token.OpenBracket, Token.CloseBracket],
]);

export function foldsOf(tree: SyntaxTree): Fold[] {
  const { source } = tree;
  const imports = tree.declarations.flatMap((node) => (node.kind === "import" ? extentOf(tree, node) : []));
  const standsAlone = ({ start }: Extent): boolean =>
    source.text.slice(source.lineStart(source.lineIndex(start)), start).trim() === "";
  return [
    ...bracketFolds(tree),
    ...runs(tree, imports, "imports"),
    ...runs(tree, commentsIn(tree).filter(standsAlone), "comment"),
  ]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}

/** From tokens, so that blocks fold whether they parse or not. The closing line stays in view. */
function bracketFolds(tree: SyntaxTree): Fold[] {
  const folds: Fold[] = [];
  const open: { readonly closer: Token; readonly line: number }[] = [];
  const lineOf = (token: number): number => tree.source.lineIndex(startOffset(tree, token));
  for (const [token, kind] of tree.tokens.kinds.entries()) {
    const closer = CLOSERS.get(kind);
    if (closer) open.push({ closer, line: lineOf(token) });
    if (kind !== Token.CloseBrace && kind !== Token.CloseBracket) continue;
    const depth = open.findLastIndex((each) => each.closer === kind);
    const [opener] = depth < 0 ? [] : open.splice(depth);
    if (opener) folds.push({ startLine: opener.line, endLine: lineOf(token) - 1, kind: "region" });
  }
  return folds;
}

/** Joins what stands on adjacent lines. */
function runs({ source }: SyntaxTree, extents: readonly Extent[], kind: Fold["kind"]): Fold[] {
  const folds: Fold[] = [];
  for (const { start, end } of extents) {
    const line = source.lineIndex(start);
    const above = (folds.at(-1)?.endLine ?? -2) >= line - 1 ? folds.pop() : undefined;
    folds.push({ startLine: above?.startLine ?? line, endLine: source.lineIndex(end), kind });
  }
  return folds;
}
