import { nearest } from "../../system/util/nearest.js";
import type { Cursor } from "./cursor.js";
import { parseBody } from "./parse-body.js";
import { parseName } from "./parse-names.js";
import { parseOptionStatement } from "./parse-options.js";
import { Token } from "./tokens.js";
import type { Declaration, MethodNode, MethodTypeNode, ServiceNode } from "./tree.js";

export function parseService(cursor: Cursor): ServiceNode {
  const first = cursor.index++;
  const nameToken = cursor.expect(Token.Identifier, "the service's name");
  const body = parseBody(cursor, parseServiceStatement);
  return { kind: "service", first, last: body.last, name: cursor.text(nameToken), nameToken, body };
}

function parseServiceStatement(cursor: Cursor): Declaration {
  const word = cursor.word();
  if (word === "rpc") return parseMethod(cursor);
  if (word === "option") return parseOptionStatement(cursor);
  return cursor.unexpected('"rpc" or "option"');
}

function parseMethod(cursor: Cursor): MethodNode {
  const first = cursor.index++;
  const nameToken = cursor.expect(Token.Identifier, "the method's name");
  const input = parseMethodType(cursor, "the request's message type");
  if (!cursor.acceptWord("returns")) cursor.unexpected('"returns"', nearest(cursor.word(), ["returns"]));
  const output = parseMethodType(cursor, "the response's message type");
  const body = cursor.kind() === Token.OpenBrace ? parseBody(cursor, parseMethodStatement) : undefined;
  const last = body ? body.last : cursor.finishStatement();
  return { kind: "method", first, last, name: cursor.text(nameToken), nameToken, input, output, body };
}

function parseMethodType(cursor: Cursor, wanted: string): MethodTypeNode {
  const first = cursor.expect(Token.OpenParen);
  const isStream = cursor.kind(1) !== Token.CloseParen && cursor.acceptWord("stream");
  const type = parseName(cursor, wanted);
  return { first, last: cursor.expect(Token.CloseParen), isStream, type };
}

function parseMethodStatement(cursor: Cursor): Declaration {
  return cursor.word() === "option" ? parseOptionStatement(cursor) : cursor.unexpected('"option" or "}"');
}
