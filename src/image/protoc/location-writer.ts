// Writes locations as protoc has them: columns count bytes, tabs stop every eight, and comments keep their bytes.
import { LocationTag, SourceInfoTag } from "../../compiler/schema/tags.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { savedBytes } from "../../system/decode.js";
import type { WireWriter } from "../wire-writer.js";
import { commentsIn, type GapComments } from "./comments.js";

const TAB_STOP = 8;
const BYTE_ORDER_MARK_BYTES = 3;

export class LocationWriter {
  readonly #out: WireWriter;
  readonly #tree: SyntaxTree;
  /** For each token: its line, and the columns of its start and its end. */
  readonly #places: [number, number, number][] = [];

  constructor(out: WireWriter, tree: SyntaxTree) {
    this.#out = out;
    this.#tree = tree;
    let line = 0;
    let column = tree.source.saved.hasByteOrderMark ? BYTE_ORDER_MARK_BYTES : 0;
    const advance = (bytes: string): number => {
      for (const byte of bytes) {
        if (byte === "\n") [line, column] = [line + 1, 0];
        else column += byte === "\t" ? TAB_STOP - (column % TAB_STOP) : 1;
      }
      return column;
    };
    for (let token = 0; token < tree.tokens.kinds.length; token++) {
      const start = advance(this.#gapBefore(token));
      this.#places.push([line, start, advance(this.#bytes(startOffset(tree, token), endOffset(tree, token)))]);
    }
  }

  /** `commented` runs from the token that comments lead, to the `;` or `{` that they trail. */
  add(path: readonly number[], { first, last }: Node, commented?: Node): void {
    const out = this.#out;
    const [startLine = 0, startColumn = 0] = this.#places[first] ?? [];
    const [endLine = 0, , endColumn = 0] = this.#places[last] ?? [];
    const span =
      endLine === startLine ? [startLine, startColumn, endColumn] : [startLine, startColumn, endLine, endColumn];
    const start = out.begin(SourceInfoTag.Location);
    if (path.length > 0) out.packedField(LocationTag.Path, Int32Array.from(path), 0, path.length);
    out.packedField(LocationTag.Span, Int32Array.from(span), 0, span.length);
    if (commented) this.#writeComments(commented);
    out.end(start);
  }

  #writeComments({ first, last }: Node): void {
    const write = (tag: number, bytes: string): void => this.#out.bytesField(tag, Buffer.from(bytes, "latin1"));
    const { leading, detached } = this.#commentsBefore(first);
    const { trailing } = this.#commentsBefore(last + 1);
    if (leading !== "") write(LocationTag.Leading, leading);
    if (trailing !== "") write(LocationTag.Trailing, trailing);
    // An empty statement passes its detached comments on.
    let passedOn: readonly string[] = [];
    for (let token = first - 1; this.#isEmptyStatement(token); token--) {
      passedOn = [...this.#commentsBefore(token).detached, ...passedOn];
    }
    for (const comment of [...passedOn, ...detached]) write(LocationTag.Detached, comment);
  }

  #isEmptyStatement(token: number): boolean {
    return (
      this.#firstCharacter(token) === ";" &&
      (token === 0 || ";{}".includes(this.#firstCharacter(token - 1))) &&
      !this.#endsOption(token)
    );
  }

  /** `option (a) = {};` ends with the same two tokens as `message A {};`. */
  #endsOption(semicolon: number): boolean {
    let depth = 0;
    for (let token = semicolon - 1; token > 0; token--) {
      const character = this.#firstCharacter(token);
      depth += character === "}" ? 1 : character === "{" ? -1 : 0;
      if (depth <= 0) return token < semicolon - 1 && this.#firstCharacter(token - 1) === "=";
    }
    return false;
  }

  #commentsBefore(token: number): GapComments {
    const isLast = token === this.#places.length - 1;
    const next = isLast ? "end" : this.#firstCharacter(token) === "}" ? "brace" : "declaration";
    return commentsIn(this.#gapBefore(token), { isFirst: token === 0, next });
  }

  #firstCharacter(token: number): string {
    return token < 0 ? "" : this.#tree.source.text.charAt(startOffset(this.#tree, token));
  }

  #gapBefore(token: number): string {
    return this.#bytes(token === 0 ? 0 : endOffset(this.#tree, token - 1), startOffset(this.#tree, token));
  }

  /** A character for each byte. */
  #bytes(start: number, end: number): string {
    const { saved, text } = this.#tree.source;
    const piece = text.slice(start, end);
    return /[\u0080-\uffff]/.test(piece) ? savedBytes(saved, start, end).toString("latin1") : piece;
  }
}
