import { LFS_CAUSE, LFS_POINTER } from "../../system/lfs.js";
import { nearest } from "../../system/util/nearest.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { Cursor } from "./cursor.js";
import { lex } from "./lex.js";
import { parseStatements } from "./parse-body.js";
import { parseNestable } from "./parse-message.js";
import { parseName } from "./parse-names.js";
import { parseOptionStatement } from "./parse-options.js";
import { parseService } from "./parse-service.js";
import { parseString } from "./parse-values.js";
import { SyntaxErrors } from "./syntax-errors.js";
import { Token } from "./tokens.js";
import {
  type Declaration,
  type ImportNode,
  type PackageNode,
  type SyntaxNode,
  type SyntaxTree,
  tokenNode,
} from "./tree.js";

export interface ParseResult {
  readonly tree: SyntaxTree;
  readonly diagnostics: readonly Diagnostic[];
}

const FILE_KEYWORDS = ["syntax", "edition", "package", "import", "option", "message", "enum", "service", "extend"];
const IMPORT_MODIFIERS = ["public", "weak", "option"] as const;

/** Checks the grammar alone. A statement that cannot be read is reported and left out of the tree. */
export function parse(source: SourceFile): ParseResult {
  const errors = new SyntaxErrors(source);
  const cursor = new Cursor(source, lex(source, errors), errors);
  const declarations: Declaration[] = [];
  parseStatements(cursor, parseFileStatement, declarations);
  if (cursor.kind() === Token.CloseBrace) {
    cursor.report(tokenNode(cursor.index), 'this "}" closes nothing');
    cursor.skipRest(cursor.index);
  }
  return {
    tree: { source, tokens: cursor.tokens, declarations, skipped: cursor.skipped },
    diagnostics: source.text.startsWith(LFS_POINTER) ? pointerError(source) : errors.diagnostics,
  };
}

function pointerError(source: SourceFile): Diagnostic[] {
  const errors = new SyntaxErrors(source);
  errors.add(0, LFS_POINTER.length, LFS_CAUSE);
  return errors.diagnostics;
}

function parseFileStatement(cursor: Cursor): Declaration {
  const word = cursor.word();
  if (word === "syntax" || word === "edition") return parseSyntax(cursor, word);
  if (word === "package") return parsePackage(cursor);
  if (word === "import") return parseImport(cursor);
  if (word === "option") return parseOptionStatement(cursor);
  if (word === "service") return parseService(cursor);
  return (
    parseNestable(cursor, word) ??
    cursor.unexpected('a top-level statement such as "message"', nearest(word, FILE_KEYWORDS))
  );
}

function parseSyntax(cursor: Cursor, keyword: SyntaxNode["keyword"]): SyntaxNode {
  const first = cursor.index++;
  cursor.expect(Token.Equals);
  const value = parseString(cursor, `a string such as ${keyword === "syntax" ? '"proto3"' : '"2023"'}`);
  return { kind: "syntax", first, last: cursor.finishStatement(), keyword, value };
}

function parsePackage(cursor: Cursor): PackageNode {
  const first = cursor.index++;
  if (cursor.kind() === Token.Dot) cursor.fail("a package's name cannot begin with a dot");
  const name = parseName(cursor, "the package's name");
  return { kind: "package", first, last: cursor.finishStatement(), name };
}

function parseImport(cursor: Cursor): ImportNode {
  const first = cursor.index++;
  const word = cursor.word();
  const modifier = IMPORT_MODIFIERS.find((known) => known === word);
  if (modifier) cursor.index++;
  const path = parseString(cursor, "a file's path in quotes");
  return { kind: "import", first, last: cursor.finishStatement(), modifier, path };
}
