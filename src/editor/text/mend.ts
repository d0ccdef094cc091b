// The parser drops a statement that it cannot read, and a half-typed line takes the next statement with it.
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import { bracesBalance, Token } from "../../compiler/syntax/tokens.js";
import { endOffset, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { allDeclarations } from "./declarations.js";
import { type Extent, extentOf } from "./places.js";
import { beginsLine, kindOf } from "./tokens.js";

/** Each attempt costs a parse. */
const MAX_ATTEMPTS = 12;
/** Braces that pair up put declarations in their right scopes, which is worth losing the head of a new block. */
const WORTH_OF_BALANCE = 2;

/** The text without the lines that cost other declarations their place in the tree. Every offset and line stays. */
export function mend(typed: SyntaxTree): string {
  let best = typed;
  let attempts = attemptsOn(best);
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const attempt = attempts.next();
    if (attempt.done) break;
    const { tree } = parse(new SourceFile(typed.source.displayPath, attempt.value));
    if (worthOf(tree) <= worthOf(best)) continue;
    best = tree;
    attempts = attemptsOn(best);
  }
  return best.source.text;
}

function worthOf({ declarations, tokens }: SyntaxTree): number {
  return allDeclarations(declarations).length + (bracesBalance(tokens) ? WORTH_OF_BALANCE : 0);
}

function* attemptsOn(tree: SyntaxTree): Generator<string> {
  const unclosed = bracesBalance(tree.tokens) ? undefined : unclosedBlock(tree);
  if (unclosed) {
    const { text } = tree.source;
    const [end, next] = [endOffset(tree, unclosed.next - 1), startOffset(tree, unclosed.next)];
    // The brace needs a character to stand in for: a blank, or else the last of the block.
    const at =
      [next - 1, end].find((offset) => text[offset] === " " && !text.slice(end, offset).includes("/")) ?? end - 1;
    yield `${text.slice(0, at)}}${text.slice(at + 1)}`;
    yield withoutRestOfLine(tree, unclosed.head);
  }
  for (const { first } of tree.skipped)
    if (kindOf(tree, first) !== Token.OpenBrace) yield withoutRestOfLine(tree, first);
}

/** Going by indentation: the first token on the line of a block that is left open, and the first after the block. */
function unclosedBlock(tree: SyntaxTree): { head: number; next: number } | undefined {
  const { source, tokens } = tree;
  const indentOf = (token: number): number =>
    startOffset(tree, token) - source.lineStart(source.lineIndex(startOffset(tree, token)));
  const heads: number[] = [];
  let lineHead = 0;
  for (const [token, kind] of tokens.kinds.entries()) {
    if (beginsLine(tree, token)) lineHead = token;
    const head = heads.at(-1);
    const leavesBlock =
      head !== undefined &&
      lineHead === token &&
      indentOf(token) + (kind === Token.CloseBrace ? 1 : 0) <= indentOf(head);
    if (leavesBlock && kind !== Token.End) return { head, next: token };
    if (kind === Token.OpenBrace) heads.push(lineHead);
    if (kind === Token.CloseBrace) heads.pop();
  }
  return undefined;
}

function withoutRestOfLine(tree: SyntaxTree, first: number): string {
  let last = first;
  while (kindOf(tree, last + 1) !== Token.End && !beginsLine(tree, last + 1)) last++;
  return blanked(tree.source.text, extentOf(tree, { first, last }));
}

export function blanked(text: string, { start, end }: Extent): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, " ") + text.slice(end);
}
