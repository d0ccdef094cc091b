import { advanceColumn } from "../source/columns.js";
import type { SyntaxTree } from "../syntax/tree.js";
import type { WireWriter } from "./wire-writer.js";

/** The zero-based line and columns of every token of a file. One pass finds them all, where a search for each is slow. */
export class TokenPlaces {
  #lines = new Uint32Array(0);
  #startColumns = new Uint32Array(0);
  #endColumns = new Uint32Array(0);

  measure({ source: { text }, tokens: { starts, ends } }: SyntaxTree): void {
    if (this.#lines.length < starts.length) {
      this.#lines = new Uint32Array(2 * starts.length);
      this.#startColumns = new Uint32Array(2 * starts.length);
      this.#endColumns = new Uint32Array(2 * starts.length);
    }
    // The closing token counts only in a file without any other, whose place is the very start.
    this.#lines[0] = this.#startColumns[0] = this.#endColumns[0] = 0;
    let line = 0;
    let column = 0;
    let offset = 0;
    let lineEnd = text.indexOf("\n");
    for (let token = 0; token < starts.length - 1; token++) {
      const start = starts[token] as number;
      while (lineEnd >= 0 && lineEnd < start) {
        line++;
        column = 0;
        offset = lineEnd + 1;
        lineEnd = text.indexOf("\n", offset);
      }
      column = advanceColumn(text, offset, start, column);
      this.#lines[token] = line;
      this.#startColumns[token] = column;
      offset = ends[token] as number;
      column = advanceColumn(text, start, offset, column);
      this.#endColumns[token] = column;
    }
  }

  /** Orders spans that start together. buf compares their numbers in turn, so an end line may meet an end column. */
  endRank(first: number, last: number): number {
    const endLine = this.#lines[last] as number;
    const endColumn = this.#endColumns[last] as number;
    return endLine === this.#lines[first] ? endColumn : endLine + 1 - 1 / (endColumn + 2);
  }

  /** A span on one line leaves its end line out. */
  writeSpan(out: WireWriter, tag: number, first: number, last: number): void {
    const startLine = this.#lines[first] as number;
    const endLine = this.#lines[last] as number;
    const start = out.begin(tag);
    out.uint32(startLine);
    out.uint32(this.#startColumns[first] as number);
    if (endLine !== startLine) out.uint32(endLine);
    out.uint32(this.#endColumns[last] as number);
    out.end(start);
  }
}
