import { COMPILE, type Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { MAX_ERRORS } from "./limits.js";

export function compileError(
  source: SourceFile,
  start: number,
  end: number,
  message: string,
  hint?: string,
): Diagnostic {
  return { type: COMPILE, message, hint, path: source.displayPath, span: source.span(start, end), source };
}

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

  add(start: number, end: number, message: string, hint?: string): void {
    // Two errors at one place are one mistake.
    if (start === this.#lastStart || this.isFull) return;
    this.#lastStart = start;
    this.diagnostics.push(compileError(this.#source, start, end, message, hint));
  }
}
