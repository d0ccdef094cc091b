// Decides whom each comment belongs to. The stretch before a token has up to three parts: what trails the token before,
// what stands detached, and what leads the token. Only the stretch before a run or its closing bracket has the second.
import { Token } from "../../compiler/syntax/tokens.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { cutRuns, pairBrackets, type RunKind } from "./token-runs.js";
import { beginsWithBlankLine, endsInLineComment, firstLineEnd, holdsComment, lastBlankLine } from "./trivia.js";

/** The inside of a pair of brackets, or of the file. */
export interface Scope {
  /** The first token of each run, then the closing token. */
  readonly runs: readonly number[];
  /** How many of these have had their detached comments gathered. */
  gathered: number;
}

export class Attachment {
  /** For each token, whether the stretch before it holds a comment. */
  readonly commented: Uint8Array;
  readonly #text: string;
  readonly #kinds: Uint8Array;
  readonly #starts: Uint32Array;
  readonly #ends: Uint32Array;
  readonly #partners: Uint32Array;
  readonly #beginsRun: Uint8Array;

  constructor({ source: { text }, tokens: { kinds, starts, ends } }: SyntaxTree) {
    this.#text = text;
    this.#kinds = kinds;
    this.#starts = starts;
    this.#ends = ends;
    this.#partners = pairBrackets(kinds);
    this.#beginsRun = new Uint8Array(kinds.length);
    this.commented = new Uint8Array(kinds.length);
    for (let token = 0; token < kinds.length; token++) {
      if (holdsComment(text, this.#stretchStart(token), starts[token] as number)) this.commented[token] = 1;
    }
  }

  /** Call it before printing what lies between the two tokens. The file opens at -1. */
  scope(open: number, close: number, kind: RunKind): Scope {
    const runs = cutRuns(this.#kinds, this.#partners, open, close, kind);
    for (const token of runs) this.#beginsRun[token] = 1;
    return { runs, gathered: 0 };
  }

  /** Where the part that trails the token before `token` ends. */
  trailingEnd(token: number): number {
    const from = this.#stretchStart(token);
    if (token === 0 || !this.commented[token]) return from;
    const to = this.#starts[token] as number;
    const lineEnd = firstLineEnd(this.#text, from, to);
    const before = this.#kinds[token - 1];
    const isEnd = this.#kinds[token] === Token.End;
    const isLast = isEnd || (this.#partners[token] || token) < token;
    if ((this.#partners[token - 1] as number) >= token) return isLast || lineEnd === to ? from : lineEnd;
    if (lineEnd < to) return lineEnd;
    if (!this.#beginsRun[token]) return from;
    // The comments share their line with both tokens.
    if (before === Token.Semicolon && isLast) return isEnd && endsInLineComment(this.#stretch(token)) ? to : from;
    const isInString = before === Token.String && this.#kinds[token] === Token.String;
    return isInString && !this.#stretch(token).includes("\n") ? from : to;
  }

  leadingStart(token: number): number {
    const from = this.trailingEnd(token);
    if (!this.#beginsRun[token] || !this.commented[token]) return from;
    return lastBlankLine(this.#text, from, this.#starts[token] as number);
  }

  hasDetached(token: number): boolean {
    return this.leadingStart(token) > this.trailingEnd(token);
  }

  /** Whether a blank line comes before a token and the comments above it. */
  followsBlankLine(token: number): boolean {
    return beginsWithBlankLine(this.#text, this.trailingEnd(token), this.#starts[token] as number);
  }

  /** Whether a blank line sets off the run at a position in its scope. */
  isApart({ runs }: Scope, index: number): boolean {
    if (index >= runs.length - 1) return false;
    return index === 0 ? this.hasDetached(runs[0] as number) : this.followsBlankLine(runs[index] as number);
  }

  /** Line ends within comments do not count. */
  sharesLineWithPrevious(token: number): boolean {
    const to = this.#starts[token] as number;
    return firstLineEnd(this.#text, this.#stretchStart(token), to) === to;
  }

  /** Whether there is a comment anywhere between two tokens. */
  hasComments(first: number, last: number): boolean {
    for (let token = first + 1; token <= last; token++) if (this.commented[token]) return true;
    return false;
  }

  #stretch(token: number): string {
    return this.#text.slice(this.#stretchStart(token), this.#starts[token]);
  }

  #stretchStart(token: number): number {
    return token === 0 ? 0 : (this.#ends[token - 1] as number);
  }
}
