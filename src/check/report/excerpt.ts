import { advanceColumn } from "../../compiler/source/columns.js";
import type { SourceFile, Span } from "../../compiler/source/source-file.js";
import { printable } from "./escape.js";

/** A source line made safe for a terminal, and the cells of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly indent: number;
  readonly length: number;
}

/** A character with whatever joins it, or a run of ASCII that is short enough to slice cheaply. */
const PIECE = /[ -~]{1,256}(?![\p{M}\u200d])|\p{RI}{2}|.(?:\p{M}|\p{EMod}|\u200d.?){0,32}/suy;
const PLAIN_ASCII = /^[ -~]*$/;
const ELLIPSIS = "…";

/** A place in a line. */
interface Cursor {
  readonly offset: number;
  readonly column: number;
}

/** Cuts excerpts of at most `width` cells. Many findings along one long line take one pass over it. */
export class Excerpts {
  #source: SourceFile | undefined;
  #lineNumber = 0;
  #line = "";
  #resume: Cursor = { offset: 0, column: 0 };

  cut(source: SourceFile, span: Span, width: number): Excerpt {
    const start = span.startColumn - 1;
    const end = span.endLine > span.startLine ? Number.POSITIVE_INFINITY : span.endColumn - 1;
    // The line is shown from its beginning unless that would hide the span.
    const left = Math.min(end, start + width / 2) < width ? 0 : start - Math.floor(width / 3);
    const right = left + width - (left > 0 ? 2 : 1);
    this.#moveTo(source, span.startLine, left);

    let text = left > 0 ? ELLIPSIS : "";
    let indent = text.length;
    let length = 0;
    let { offset, column } = this.#resume;
    while (offset < this.#line.length && column < right) {
      if (column <= left) this.#resume = { offset, column };
      // No piece may straddle an edge of the window or of the span.
      const edge = Math.min(...[left, start, end, right].filter((candidate) => candidate > column));
      const piece = pieceAt(this.#line, offset, edge - column);
      const next = advanceColumn(this.#line, offset, offset + piece.length, column);
      if (column >= left) {
        const shown = piece === "\t" ? " ".repeat(next - column) : printable(piece);
        const cells = advanceColumn(shown, 0, shown.length, 0);
        text += shown;
        if (column < start) indent += cells;
        else if (column < end) length += cells;
      }
      offset += piece.length;
      column = next;
    }
    return { text: offset < this.#line.length ? text + ELLIPSIS : text, indent, length: Math.max(length, 1) };
  }

  #moveTo(source: SourceFile, lineNumber: number, column: number): void {
    const isSameLine = source === this.#source && lineNumber === this.#lineNumber;
    if (!isSameLine || this.#resume.column > column) this.#resume = { offset: 0, column: 0 };
    if (!isSameLine) this.#line = source.lineText(lineNumber);
    this.#source = source;
    this.#lineNumber = lineNumber;
  }
}

function pieceAt(line: string, offset: number, longestRun: number): string {
  PIECE.lastIndex = offset;
  const piece = PIECE.exec(line)?.[0] ?? line.charAt(offset);
  return PLAIN_ASCII.test(piece) ? piece.slice(0, longestRun) : piece;
}
