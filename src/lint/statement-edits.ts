// Edits that add or remove a whole statement, and leave every comment with what it described.
import type { TextEdit } from "../compiler/source/text-edits.js";
import { commentsBefore } from "../compiler/syntax/comments.js";
import { Token } from "../compiler/syntax/tokens.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "../compiler/syntax/tree.js";

/** Below a licence or other detached comments, and above the first statement and its own comment. */
export function insertFirstStatement(tree: SyntaxTree, statement: string): TextEdit {
  const { text } = tree.source;
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
  if (tree.tokens.kinds[0] === Token.End) {
    const opening = text === "" || text.endsWith("\n") ? "" : lineEnd;
    return { start: text.length, end: text.length, text: opening + statement + lineEnd };
  }
  const first = commentsBefore(tree, 0).leading?.start ?? startOffset(tree, 0);
  // A comment on the statement's own line must not be parted from it.
  const start = indentStart(text, first) ?? 0;
  return { start, end: start, text: statement + lineEnd + lineEnd };
}

/** Takes the statement's line too, if nothing else is on it. */
export function removeStatement(tree: SyntaxTree, { first, last }: Node): TextEdit[] {
  const { text } = tree.source;
  const tokens = Array.from({ length: last - first + 1 }, (_, index) => ({
    start: startOffset(tree, first + index),
    end: endOffset(tree, first + index),
    text: "",
  }));
  const hasComments = tokens.some(({ end }, index) => text.slice(end, tokens[index + 1]?.start ?? end).trim() !== "");
  if (hasComments) return tokens;

  const start = startOffset(tree, first);
  const rest = /[ \t]*(\r?\n|$)?/y;
  rest.lastIndex = endOffset(tree, last);
  const lineEnd = rest.exec(text)?.[1];
  const lineStart = lineEnd === undefined ? undefined : indentStart(text, start);
  if (lineStart !== undefined) return [{ start: lineStart, end: rest.lastIndex, text: "" }];
  return [{ start, end: rest.lastIndex - (lineEnd?.length ?? 0), text: "" }];
}

/** The start of an offset's line, if only white space comes before the offset there. */
function indentStart(text: string, offset: number): number | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? start : undefined;
}
