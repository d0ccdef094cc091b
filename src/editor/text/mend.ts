// The parser drops a statement that it cannot read, and a half-typed line takes the next statement with it.
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { allDeclarations } from "./declarations.js";
import { type Extent, extentOf } from "./places.js";
import { beginsLine, kindOf } from "./tokens.js";

/** Each attempt costs a parse. */
const MAX_ATTEMPTS = 12;

/** The text without the lines that cost other declarations their place in the tree. Every offset stays. */
export function mend(typed: SyntaxTree): string {
  let best = typed;
  let attempts = attemptsOn(best);
  for (let count = 0; count < MAX_ATTEMPTS; count++) {
    const attempt = attempts.next();
    if (attempt.done) break;
    const { tree } = parse(new SourceFile(typed.source.displayPath, attempt.value));
    if (allDeclarations(tree.declarations).length <= allDeclarations(best.declarations).length) continue;
    best = tree;
    attempts = attemptsOn(best);
  }
  return best.source.text;
}

function* attemptsOn(tree: SyntaxTree): Generator<string> {
  const { text } = tree.source;
  for (const { first } of tree.skipped) {
    // The statement may be sound, and stand in a block that was left open.
    const before = startOffset(tree, first) - 1;
    const closingAt = [before, before - 1, before - 2].find((offset) => isSpare(text, offset));
    if (closingAt !== undefined) yield `${text.slice(0, closingAt)}}${text.slice(closingAt + 1)}`;
    if (kindOf(tree, first) !== Token.OpenBrace) yield withoutRestOfLine(tree, first);
  }
}

/** White space that nothing depends on: not the end of a line with a comment. */
function isSpare(text: string, offset: number): boolean {
  return /\s/.test(text.charAt(offset)) && !text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset).includes("//");
}

function withoutRestOfLine(tree: SyntaxTree, first: number): string {
  let last = first;
  while (kindOf(tree, last + 1) !== Token.End && !beginsLine(tree, last + 1)) last++;
  return blanked(tree.source.text, extentOf(tree, { first, last }));
}

export function blanked(text: string, { start, end }: Extent): string {
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, " ") + text.slice(end);
}
