import { COMPILE, type Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { MAX_ERRORS } from "./limits.js";

export type SyntaxDetails = Pick<Diagnostic, "code" | "repair">;

/** Collects one file's errors from the lexer and the parser. */
export class SyntaxErrors {
  readonly diagnostics: Diagnostic[] = [];
  readonly #source: SourceFile;
  #lastStart = -1;

  constructor(source: SourceFile) {
    this.#source = source;
  }

  get isFull(): boolean {
    return this.diagnostics.length >= MAX_ERRORS;
  }

  add(start: number, end: number, message: string, details?: SyntaxDetails): void {
    // Two errors at one place are one mistake.
    if (start === this.#lastStart || this.isFull) return;
    this.#lastStart = start;
    const source = this.#source;
    const place = { path: source.displayPath, span: source.span(start, end), source };
    this.diagnostics.push({ type: COMPILE, code: "syntax", message, ...place, ...details });
  }
}
