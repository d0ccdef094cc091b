// Reading a file by its tokens and comments, which are there however little of it parses.
import { Token } from "../../compiler/syntax/tokens.js";
import { endOffset, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import type { Extent } from "./places.js";

const COMMENT = /\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs;

export function kindOf(tree: SyntaxTree, token: number): Token {
  return tree.tokens.kinds[token] ?? Token.End;
}

/** Empty outside the file. */
export function textOf(tree: SyntaxTree, token: number): string {
  return token in tree.tokens.kinds ? tree.source.text.slice(startOffset(tree, token), endOffset(tree, token)) : "";
}

/** The first token that starts at an offset or after it. */
export function tokenFrom({ tokens: { starts } }: SyntaxTree, offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The token of this kind that a cursor is on, or just after. */
export function tokenAt(tree: SyntaxTree, offset: number, kind: Token): number | undefined {
  const next = tokenFrom(tree, offset);
  return [next, next - 1].find(
    (token) => kindOf(tree, token) === kind && startOffset(tree, token) <= offset && offset <= endOffset(tree, token),
  );
}

export function beginsLine(tree: SyntaxTree, token: number, start = startOffset(tree, token)): boolean {
  return token === 0 || tree.source.text.slice(endOffset(tree, token - 1), start).includes("\n");
}

/** The comments in the gap that ends at a token. */
export function commentsInGap(tree: SyntaxTree, token: number): Extent[] {
  const gapStart = token === 0 ? 0 : endOffset(tree, token - 1);
  const gap = tree.source.text.slice(gapStart, startOffset(tree, token));
  if (!gap.includes("/")) return [];
  return Array.from(gap.matchAll(COMMENT), ({ 0: comment, index }) => ({
    start: gapStart + index,
    end: gapStart + index + comment.length,
  }));
}

export function commentsIn(tree: SyntaxTree): Extent[] {
  return Array.from(tree.tokens.kinds.keys()).flatMap((token) => commentsInGap(tree, token));
}
