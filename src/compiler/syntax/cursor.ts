import { guessClause } from "../../system/util/nearest.js";
import type { SourceFile } from "../source/source-file.js";
import { insertion, replacement } from "./repairs.js";
import type { SyntaxDetails, SyntaxErrors } from "./syntax-errors.js";
import { bracesBalance, Token, type Tokens } from "./tokens.js";
import type { Node } from "./tree.js";

/** Thrown, after the error is recorded, to give up on a statement. */
export const ABANDONED = Symbol("abandoned statement");

/** The parser's place in the tokens, and its ways to complain. */
export class Cursor {
  index = 0;
  messageDepth = 0;
  /** The statements given up on. */
  readonly skipped: Node[] = [];
  readonly source: SourceFile;
  readonly tokens: Tokens;
  readonly errors: SyntaxErrors;
  #bracesBalance: boolean | undefined;

  constructor(source: SourceFile, tokens: Tokens, errors: SyntaxErrors) {
    this.source = source;
    this.tokens = tokens;
    this.errors = errors;
  }

  kind(ahead = 0): Token {
    return this.tokens.kinds[this.index + ahead] ?? Token.End;
  }

  start(token: number): number {
    return this.tokens.starts[token] as number;
  }

  end(token: number): number {
    return this.tokens.ends[token] as number;
  }

  text(token: number): string {
    return this.source.text.slice(this.start(token), this.end(token));
  }

  /** The identifier ahead, or the empty string. */
  word(ahead = 0): string {
    return this.kind(ahead) === Token.Identifier ? this.text(this.index + ahead) : "";
  }

  accept(kind: Token): boolean {
    if (this.kind() !== kind) return false;
    this.index++;
    return true;
  }

  acceptWord(word: string): boolean {
    if (this.word() !== word) return false;
    this.index++;
    return true;
  }

  /** Consumes a token and returns its index. */
  expect(kind: Token, wanted?: string): number {
    if (this.kind() !== kind) this.unexpected(wanted ?? `"${String.fromCharCode(kind)}"`);
    return this.index++;
  }

  /** Consumes a statement's `;` and returns its last token. One missing at the end of a line costs nothing more. */
  finishStatement(): number {
    if (this.kind() === Token.Semicolon) return this.index++;
    const endsBlock = this.kind() === Token.End || (this.kind() === Token.CloseBrace && this.bracesBalance);
    if (!endsBlock && !this.beginsLine(this.index)) this.unexpected('";"');
    const line = this.source.lineIndex(this.start(this.index - 1)) + 1;
    this.report({ first: this.index, last: this.index }, `missing ";" at the end of the statement on line ${line}`, {
      code: "missing-semicolon",
      repair: insertion(this.end(this.index - 1), ";"),
    });
    return this.index - 1;
  }

  /** Asked only after an error. */
  get bracesBalance(): boolean {
    this.#bracesBalance ??= bracesBalance(this.tokens);
    return this.#bracesBalance;
  }

  /** Gives up on the file from a token on. */
  skipRest(first: number): void {
    this.index = this.tokens.kinds.length - 1;
    this.skipped.push({ first, last: this.index - 1 });
  }

  beginsLine(token: number): boolean {
    return token === 0 || this.source.text.slice(this.end(token - 1), this.start(token)).includes("\n");
  }

  report(node: Node, message: string, details?: SyntaxDetails): void {
    this.errors.add(this.start(node.first), this.end(node.last), message, details);
  }

  fail(message: string, token = this.index, details?: SyntaxDetails): never {
    this.errors.add(this.start(token), this.end(token), message, details);
    throw ABANDONED;
  }

  /** `guess` is the word that may have been meant. */
  unexpected(wanted: string, guess?: string): never {
    if (this.kind() === Token.Invalid) throw ABANDONED;
    if (this.kind() === Token.End) this.fail(`expected ${wanted}, but the file ends`);
    const found = this.kind() === Token.String ? "a string" : `"${this.text(this.index).slice(0, 40)}"`;
    const repair = guess === undefined ? undefined : replacement(this.start(this.index), this.end(this.index), guess);
    this.fail(`expected ${wanted}, found ${found}${guessClause(guess)}`, this.index, { repair });
  }
}
