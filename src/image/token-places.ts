import { advanceColumn } from "../compiler/source/columns.js";
import { Token } from "../compiler/syntax/tokens.js";
import type { SyntaxTree } from "../compiler/syntax/tree.js";
import type { WireWriter } from "./wire-writer.js";

/** The zero-based line and columns of every token of a file. One pass finds them all, where a search for each is slow. */
export class TokenPlaces {
  #lines = new Uint32Array(0);
  #startColumns = new Uint32Array(0);
  #endColumns = new Uint32Array(0);
  readonly #span = new Int32Array(4);

  measure({ source: { text }, tokens: { kinds, starts, ends } }: SyntaxTree): void {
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
      // Only a string can hold more than printable ASCII.
      column = kinds[token] === Token.String ? advanceColumn(text, start, offset, column) : column + offset - start;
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
    const span = this.#span;
    const length = endLine === startLine ? 3 : 4;
    span[0] = startLine;
    span[1] = this.#startColumns[first] as number;
    span[2] = endLine;
    span[length - 1] = this.#endColumns[last] as number;
    out.packedField(tag, span, 0, length);
  }
}
