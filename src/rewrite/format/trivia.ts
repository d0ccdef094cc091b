// Reads the white space and comments between tokens.
import { trimmedEnd } from "./comment-text.js";

const LINE_FEED = 0x0a;
const SLASH = 0x2f;

export interface Comment {
  readonly start: number;
  readonly end: number;
  readonly isBlock: boolean;
  /** Since the comment or token before. */
  lineEndsBefore: number;
  readonly hasSpaceBefore: boolean;
}

/** Comments, gathered from one or more stretches between tokens. */
export class Trivia {
  comments: Comment[] = [];
  /** These two describe the white space since the last comment. */
  lineEnds = 0;
  hasSpace = false;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  gather(from: number, to: number): void {
    const text = this.#text;
    for (let at = from; at < to; ) {
      const code = text.charCodeAt(at);
      if (code === SLASH) {
        const start = at;
        const isBlock = text.charCodeAt(at + 1) !== SLASH;
        at = commentEnd(text, at);
        const end = isBlock ? at : trimmedEnd(text, start, at);
        const hasSpaceBefore = this.hasSpace || this.lineEnds > 0;
        this.comments.push({ start, end, isBlock, lineEndsBefore: this.lineEnds, hasSpaceBefore });
        this.lineEnds = 0;
        this.hasSpace = false;
      } else {
        if (code === LINE_FEED) this.lineEnds++;
        else this.hasSpace = true;
        at++;
      }
    }
  }

  /** Whether one of the comments has several lines. */
  get hasTallComment(): boolean {
    return this.comments.some(({ start, end }) => this.#text.slice(start, end).includes("\n"));
  }

  clear(): void {
    if (this.comments.length > 0) this.comments = [];
    this.lineEnds = 0;
    this.hasSpace = false;
  }
}

function commentEnd(text: string, start: number): number {
  if (text.charCodeAt(start + 1) !== SLASH) return text.indexOf("*/", start + 2) + 2;
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

export function holdsComment(text: string, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (text.charCodeAt(at) === SLASH) return true;
  return false;
}

/** The offset of the first line end outside a comment, or `to`. */
export function firstLineEnd(text: string, from: number, to: number): number {
  let at = from;
  while (at < to && text.charCodeAt(at) !== LINE_FEED)
    at = text.charCodeAt(at) === SLASH ? commentEnd(text, at) : at + 1;
  return at;
}

export function beginsWithBlankLine(text: string, from: number, to: number): boolean {
  let lineEnds = 0;
  for (let at = from; at < to && text.charCodeAt(at) !== SLASH; at++) {
    if (text.charCodeAt(at) === LINE_FEED && ++lineEnds > 1) return true;
  }
  return false;
}

/** The offset of the line end of the last blank line that follows a comment, or `from`. */
export function lastBlankLine(text: string, from: number, to: number): number {
  let found = from;
  let lineEnds = -Infinity;
  for (let at = from; at < to; ) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED && ++lineEnds > 1) found = at;
    if (code === SLASH) lineEnds = 0;
    at = code === SLASH ? commentEnd(text, at) : at + 1;
  }
  return found;
}

export function endsInLineComment(stretch: string): boolean {
  const trivia = new Trivia(stretch);
  trivia.gather(0, stretch.length);
  return trivia.comments.at(-1)?.isBlock === false;
}
