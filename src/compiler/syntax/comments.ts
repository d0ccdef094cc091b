// Finds the comments in the gaps between tokens, and decides as buf does which declaration each belongs to.
import { Token } from "./tokens.js";
import { endOffset, type SyntaxTree, startOffset } from "./tree.js";

const SLASH = 0x2f;
const NEWLINE = 0x0a;

/** One block comment, or line comments on consecutive lines. */
export interface Paragraph {
  /** Offsets in the text, markers included. */
  readonly start: number;
  end: number;
  /** How many line breaks of the gap come before its start, and before its end. */
  readonly firstLine: number;
  lastLine: number;
  /** True for a `//` comment that shares its line with the token before it. */
  readonly isInline: boolean;
}

/** The comments between two tokens. Some layouts leave a comment to neither. */
export interface GapComments {
  /** Belongs to the token before the gap. */
  readonly trailing: Paragraph | undefined;
  /** Above the token after the gap, but set apart from it. */
  readonly detached: readonly Paragraph[];
  /** Directly above the token after the gap. */
  readonly leading: Paragraph | undefined;
}

const NO_PARAGRAPHS: readonly Paragraph[] = [];
export const NO_COMMENTS: GapComments = { trailing: undefined, detached: NO_PARAGRAPHS, leading: undefined };

/** The comments in the gap that ends at a token. */
export function commentsBefore(tree: SyntaxTree, token: number): GapComments {
  const { kinds } = tree.tokens;
  if (kinds[token] === Token.End) return NO_COMMENTS;
  const { text } = tree.source;
  const end = startOffset(tree, token);
  let paragraphs: Paragraph[] | undefined;
  let latest: Paragraph | undefined;
  let line = 0;
  for (let at = token === 0 ? 0 : endOffset(tree, token - 1); at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === NEWLINE) line++;
    if (code !== SLASH) continue;
    const comment: Paragraph =
      text.charCodeAt(at + 1) === SLASH
        ? lineComment(latest, text, at, line, token > 0 && line === 0)
        : blockComment(text, at, line);
    if (paragraphs === undefined) paragraphs = [comment];
    else if (comment !== latest) paragraphs.push(comment);
    latest = comment;
    at = comment.end - 1;
    line = comment.lastLine;
  }
  return paragraphs ? attribute(paragraphs, line, kinds[token - 1], kinds[token] as Token) : NO_COMMENTS;
}

/** Extends the paragraph above where it can, and gives that. */
function lineComment(
  above: Paragraph | undefined,
  text: string,
  start: number,
  line: number,
  isInline: boolean,
): Paragraph {
  const end = text.indexOf("\n", start);
  if (above?.lastLine === line - 1 && !above.isInline && isLineParagraph(text, above)) {
    above.end = end;
    above.lastLine = line;
    return above;
  }
  return { start, end, firstLine: line, lastLine: line, isInline };
}

function blockComment(text: string, start: number, line: number): Paragraph {
  const end = text.indexOf("*/", start + 2) + 2;
  let lastLine = line;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === NEWLINE) lastLine++;
  return { start, end, firstLine: line, lastLine, isInline: false };
}

export function isLineParagraph(text: string, paragraph: Paragraph): boolean {
  return text.charCodeAt(paragraph.start + 1) === SLASH;
}

/** `lines` is the number of line breaks in the gap, and `before` is absent at the top of the file. */
function attribute(paragraphs: Paragraph[], lines: number, before: Token | undefined, after: Token): GapComments {
  const first = paragraphs[0] as Paragraph;
  const isNotForNext =
    first.isInline || paragraphs.length > 1 || lines - first.lastLine > 1 || after === Token.CloseBrace;
  const trailing = before !== undefined && first.firstLine <= 1 && isNotForNext ? paragraphs.shift() : undefined;
  const leading = paragraphs.at(-1)?.lastLine === lines - 1 ? paragraphs.pop() : undefined;
  if (paragraphs.length === 0) return { trailing, detached: NO_PARAGRAPHS, leading };

  // Detached comments need a blank line's distance from both neighbours, though the start of a scope keeps none.
  const startsScope = before === undefined || before === Token.OpenBrace;
  const apart = startsScope ? paragraphs : paragraphs.filter(({ firstLine }) => firstLine > 1);
  const isDetached = apart[0] !== undefined && lines - apart[0].lastLine > 1;
  return { trailing, detached: isDetached ? apart : NO_PARAGRAPHS, leading };
}
