import { isUtf8 } from "node:buffer";
import { trimmed } from "../../system/util/trimmed.js";
import type { Cursor } from "./cursor.js";
import { MAX_OPTION_DEPTH } from "./limits.js";
import { joinedText } from "./parse-names.js";
import { unescapeString } from "./strings.js";
import { Token } from "./tokens.js";
import type { ListLiteral, LiteralField, MessageLiteral, OptionNamePart, StringNode, ValueNode } from "./tree.js";

/** An escape that stands for its second character. */
const SELF_ESCAPE = /\\(["'\\])/g;

/** `depth` counts the literals around the value. */
export function parseValue(cursor: Cursor, depth: number): ValueNode {
  const first = cursor.index;
  const opening = cursor.kind();
  if (opening === Token.String) return parseString(cursor, "a string");
  if (opening === Token.OpenBrace || (opening === Token.OpenAngle && depth > 0))
    return parseMessageLiteral(cursor, depth + 1);
  if (opening === Token.OpenBracket && depth === 0) {
    cursor.fail("an option cannot take a list; set a repeated option once for each value");
  }
  const isNegative = cursor.accept(Token.Minus);
  const token = cursor.kind();
  if (token !== Token.Identifier && token !== Token.Integer && token !== Token.Float) {
    cursor.unexpected(isNegative ? 'a number after "-"' : "a value");
  }
  const kind = token === Token.Identifier ? "identifier" : token === Token.Integer ? "integer" : "float";
  const last = cursor.index++;
  return { kind, first, last, isNegative, text: cursor.text(last) };
}

export function parseString(cursor: Cursor, wanted: string): StringNode {
  const first = cursor.expect(Token.String, wanted);
  while (cursor.kind() === Token.String) cursor.index++;
  const last = cursor.index - 1;
  let text = "";
  for (let token = first; token <= last; token++) text += checkedContent(cursor, token);
  if (!text.includes("\\")) return { kind: "string", first, last, text, bytes: undefined };
  // The commonest escapes by far, as in every `php_namespace`, need no detour through bytes.
  if (!text.replace(SELF_ESCAPE, "").includes("\\")) {
    return { kind: "string", first, last, text: text.replace(SELF_ESCAPE, "$1"), bytes: undefined };
  }
  const pieces: Buffer[] = [];
  for (let token = first; token <= last; token++) {
    pieces.push(unescapeString(cursor.text(token).slice(1, -1), cursor.start(token) + 1, cursor.errors));
  }
  const bytes = Buffer.concat(pieces);
  return { kind: "string", first, last, text: bytes.toString("utf8"), bytes: isUtf8(bytes) ? undefined : bytes };
}

function checkedContent(cursor: Cursor, token: number): string {
  const start = cursor.start(token) + 1;
  const end = cursor.end(token) - 1;
  const { text, saved } = cursor.source;
  const content = text.slice(start, end);
  if (content.includes("\0"))
    cursor.errors.add(start - 1, end + 1, 'a string cannot hold a raw NUL; write it as "\\0"');
  // A guess will do in a comment, but here it would change the schema.
  if (saved.guessedOffsets.size === 0) return content;
  for (let offset = start; offset < end; offset++) {
    if (!saved.guessedOffsets.has(offset)) continue;
    cursor.errors.add(
      offset,
      offset + 1,
      "this string is not UTF-8; save the file as UTF-8, or write the byte as an escape",
    );
    break;
  }
  return content;
}

function parseMessageLiteral(cursor: Cursor, depth: number): MessageLiteral {
  if (depth > MAX_OPTION_DEPTH) cursor.fail(`option values cannot nest more than ${MAX_OPTION_DEPTH} deep`);
  const close = cursor.kind() === Token.OpenBrace ? Token.CloseBrace : Token.CloseAngle;
  const first = cursor.index++;
  const fields: LiteralField[] = [];
  while (cursor.kind() !== close) {
    fields.push(parseLiteralField(cursor, close, depth));
    if (!cursor.accept(Token.Comma)) cursor.accept(Token.Semicolon);
  }
  return { kind: "messageLiteral", first, last: cursor.index++, fields: trimmed(fields) };
}

function parseLiteralField(cursor: Cursor, close: Token, depth: number): LiteralField {
  const name = parseLiteralName(cursor, close);
  const hasColon = cursor.accept(Token.Colon);
  const next = cursor.kind();
  if (!hasColon && next !== Token.OpenBrace && next !== Token.OpenAngle && next !== Token.OpenBracket) {
    cursor.unexpected(`":" after "${name.text}"`);
  }
  const value = next === Token.OpenBracket ? parseList(cursor, depth) : parseValue(cursor, depth);
  if (!hasColon && value.kind === "list" && value.items.some((item) => item.kind !== "messageLiteral")) {
    cursor.report(name, `missing ":" after "${name.text}"; only messages may go without`);
  }
  return { first: name.first, last: value.last, name, hasColon, value };
}

function parseLiteralName(cursor: Cursor, close: Token): OptionNamePart {
  const first = cursor.index;
  if (cursor.accept(Token.Identifier)) return { first, last: first, text: cursor.text(first), isExtension: false };
  if (!cursor.accept(Token.OpenBracket)) cursor.unexpected(`a field name or "${String.fromCharCode(close)}"`);
  do cursor.expect(Token.Identifier, "an extension's name or a type URL");
  while (cursor.accept(Token.Dot) || cursor.accept(Token.Slash));
  const last = cursor.expect(Token.CloseBracket);
  return { first, last, text: joinedText(cursor, first + 1, last - 1), isExtension: true };
}

function parseList(cursor: Cursor, depth: number): ListLiteral {
  const first = cursor.index++;
  const items: ValueNode[] = [];
  if (cursor.kind() !== Token.CloseBracket) {
    do items.push(parseValue(cursor, depth));
    while (cursor.accept(Token.Comma));
  }
  return { kind: "list", first, last: cursor.expect(Token.CloseBracket, '"," or "]"'), items };
}
