import { type DecodedText, decodeText, plainText } from "../../system/decode.js";
import { Failure } from "../../system/failure.js";
import { advanceColumn } from "./columns.js";

/** Lines and columns count from 1; the end column is one past the last character. */
export interface Span {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

interface Milestone {
  readonly offset: number;
  readonly column: number;
}

const MAX_MEBIBYTES = 32;
const STRIDE = 256;

/** A text file. Places in it are offsets into `text`; lines and columns are worked out on request. */
export class SourceFile {
  /** The path as the user would type it. */
  readonly displayPath: string;
  readonly text: string;
  readonly saved: DecodedText;
  #lineStarts: Uint32Array | undefined;
  /** For each long line, a known column about every `STRIDE` characters, so that no request walks all of it. */
  #milestones: Map<number, Milestone[]> | undefined;

  constructor(displayPath: string, content: Uint8Array | string) {
    if (content.length > MAX_MEBIBYTES * 2 ** 20) {
      throw new Failure(`${displayPath}: the file is larger than the limit of ${MAX_MEBIBYTES} MiB`);
    }
    this.displayPath = displayPath;
    this.saved = typeof content === "string" ? plainText(content.replace(/^\ufeff/, "")) : decodeText(content);
    this.text = this.saved.text;
  }

  span(start: number, end: number): Span {
    const startLine = this.lineIndex(start);
    const endLine = this.lineIndex(end);
    const startColumn = this.#column(startLine, start) + 1;
    const endColumn = this.#column(endLine, end) + 1;
    return { startLine: startLine + 1, startColumn, endLine: endLine + 1, endColumn };
  }

  /** The text of a line counted from 1, without its line end. */
  lineText(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line - 1] ?? this.text.length, starts[line]).replace(/\r?\n$/, "");
  }

  /** The zero-based line that holds an offset. */
  lineIndex(offset: number): number {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The offset at which a zero-based line begins. */
  lineStart(lineIndex: number): number {
    return this.#starts()[lineIndex] ?? this.text.length;
  }

  #column(lineIndex: number, offset: number): number {
    const { text } = this;
    const lineStart = this.lineStart(lineIndex);
    if (offset - lineStart < STRIDE) return advanceColumn(text, lineStart, offset, 0);
    this.#milestones ??= new Map();
    const milestones = this.#milestones.get(lineIndex) ?? [{ offset: lineStart, column: 0 }];
    this.#milestones.set(lineIndex, milestones);
    let index = Math.floor((offset - lineStart) / STRIDE);
    while (milestones.length <= index) {
      const last = milestones.at(-1) as Milestone;
      let next = Math.max(last.offset, lineStart + milestones.length * STRIDE);
      // Characters beyond ASCII may join, so a run of them is measured whole.
      while (text.charCodeAt(next) >= 0x80) next++;
      milestones.push({ offset: next, column: advanceColumn(text, last.offset, next, last.column) });
    }
    while ((milestones[index] as Milestone).offset > offset) index--;
    const known = milestones[index] as Milestone;
    return advanceColumn(text, known.offset, offset, known.column);
  }

  #starts(): Uint32Array {
    if (this.#lineStarts) return this.#lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    this.#lineStarts = Uint32Array.from(starts);
    return this.#lineStarts;
  }
}
