// Lists of statements, and how the parser finds its feet after a bad one.

import { trimmed } from "../../system/util/trimmed.js";
import { ABANDONED, type Cursor } from "./cursor.js";
import { Token } from "./tokens.js";
import type { Body, Declaration } from "./tree.js";

const BLOCK_START = /^(?:message|enum|oneof|extend|service|rpc|option|export|local)$/;

export type StatementParser = (cursor: Cursor) => Declaration;

/** Parses up to a `}` or the end of the file. */
export function parseStatements(cursor: Cursor, parseStatement: StatementParser, declarations: Declaration[]): void {
  const { messageDepth } = cursor;
  for (let kind = cursor.kind(); kind !== Token.CloseBrace && kind !== Token.End; kind = cursor.kind()) {
    const first = cursor.index;
    if (cursor.accept(Token.Semicolon)) {
      declarations.push({ kind: "empty", first, last: first });
      continue;
    }
    try {
      declarations.push(parseStatement(cursor));
    } catch (error) {
      if (error !== ABANDONED) throw error;
      cursor.messageDepth = messageDepth;
      recover(cursor, first);
    }
  }
}

export function parseBody(cursor: Cursor, parseStatement: StatementParser): Body {
  const first = cursor.expect(Token.OpenBrace);
  const declarations: Declaration[] = [];
  parseStatements(cursor, parseStatement, declarations);
  if (!cursor.accept(Token.CloseBrace)) reportUnclosed(cursor, first);
  return { first, last: cursor.index - 1, declarations: trimmed(declarations) };
}

/** Only the innermost brace is reported, and not when an earlier mistake may have swallowed its partner. */
function reportUnclosed(cursor: Cursor, brace: number): void {
  if (cursor.errors.diagnostics.length === 0 || !cursor.skipped.some(({ last }) => last >= cursor.index - 1)) {
    cursor.report({ first: brace, last: brace }, 'this "{" is never closed');
  }
  cursor.skipRest(brace);
}

/** When braces do not pair up and the statement may be why, nothing after it can be trusted. */
function recover(cursor: Cursor, first: number): void {
  const failedAt = cursor.index;
  skipStatement(cursor, first);
  if (cursor.errors.isFull || (!cursor.bracesBalance && mayUpsetBraces(cursor, first, failedAt)))
    cursor.skipRest(first);
  else cursor.skipped.push({ first, last: cursor.index - 1 });
}

function mayUpsetBraces(cursor: Cursor, first: number, failedAt: number): boolean {
  const kinds = cursor.tokens.kinds.subarray(first, cursor.index);
  const isPlain = kinds.at(-1) === Token.Semicolon && !kinds.includes(Token.OpenBrace);
  return !isPlain || failedAt === first || BLOCK_START.test(cursor.text(first));
}

/** Moves past the statement that began at `first` and failed at the cursor. */
function skipStatement(cursor: Cursor, first: number): void {
  const failedAt = cursor.index;
  let braces = 0;
  for (cursor.index = first; cursor.kind() !== Token.End; ) {
    const kind = cursor.kind();
    if (kind === Token.CloseBrace && braces === 0) break;
    if (kind === Token.OpenBrace) braces++;
    if (kind === Token.CloseBrace) braces--;
    cursor.index++;
    if (braces === 0 && cursor.index > failedAt && endsStatement(cursor, kind, failedAt)) break;
  }
}

function endsStatement(cursor: Cursor, passed: Token, failedAt: number): boolean {
  // A semicolon that is itself the mistake may stand in the middle of its statement.
  if (passed === Token.Semicolon) return cursor.index > failedAt + 1 || cursor.beginsLine(cursor.index);
  // An unclosed string takes its line's semicolon with it.
  if (passed === Token.Invalid) return cursor.beginsLine(cursor.index) && cursor.kind() === Token.Identifier;
  // A brace inside a field's options ends nothing.
  return passed === Token.CloseBrace && cursor.kind() !== Token.CloseBracket && cursor.kind() !== Token.Comma;
}
