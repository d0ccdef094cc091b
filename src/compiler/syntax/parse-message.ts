// Messages, and the blocks that hold fields. Keywords are not reserved, so a statement's shape decides what it is.
import { nearest } from "../../system/util/nearest.js";
import type { Cursor } from "./cursor.js";
import { MAX_MESSAGE_DEPTH } from "./limits.js";
import { integerValue } from "./numbers.js";
import { parseBody } from "./parse-body.js";
import { parseEnum } from "./parse-enum.js";
import { parseName } from "./parse-names.js";
import { parseOptionList, parseOptionStatement } from "./parse-options.js";
import { parseExtensions, parseReserved } from "./parse-ranges.js";
import { Token } from "./tokens.js";
import type { Body, Declaration, ExtendNode, FieldNode, Label, MessageNode, OneofNode, Visibility } from "./tree.js";

const TOO_DEEP = `messages cannot nest more than ${MAX_MESSAGE_DEPTH} deep`;
const BLOCK_KEYWORDS = ["message", "enum", "oneof", "extend", "service"];
const MISPLACED_KEYWORDS = new Set([
  ...BLOCK_KEYWORDS,
  "import",
  "package",
  "syntax",
  "edition",
  "rpc",
  "reserved",
  "extensions",
]);

/** A message, enum or extend block, if `word` begins one. These may stand in a file or in a message. */
export function parseNestable(cursor: Cursor, word: string): Declaration | undefined {
  if (word === "message") return parseMessage(cursor, undefined);
  if (word === "enum") return parseEnum(cursor, undefined);
  if (word === "extend") return parseExtend(cursor);
  if (word !== "export" && word !== "local") return undefined;
  if (cursor.word(1) === "message") return parseMessage(cursor, word === "export" ? "export" : "local");
  if (cursor.word(1) === "enum") return parseEnum(cursor, word === "export" ? "export" : "local");
  return cursor.fail(`"${word}" can only come before "message" or "enum"`);
}

function parseMessage(cursor: Cursor, visibility: Visibility | undefined): MessageNode {
  const first = cursor.index;
  cursor.index += visibility ? 2 : 1;
  const nameToken = cursor.expect(Token.Identifier, "the message's name");
  const body = parseMessageBody(cursor, nameToken);
  return { kind: "message", first, last: body.last, name: cursor.text(nameToken), nameToken, visibility, body };
}

function parseMessageBody(cursor: Cursor, nameToken: number): Body {
  if (++cursor.messageDepth > MAX_MESSAGE_DEPTH) cursor.fail(TOO_DEEP, nameToken);
  const body = parseBody(cursor, parseMessageStatement);
  cursor.messageDepth--;
  return body;
}

function parseMessageStatement(cursor: Cursor): Declaration {
  const word = cursor.word();
  if (isOptionStatement(cursor, word)) return parseOptionStatement(cursor);
  if (isTypeNameEquals(cursor)) return parseField(cursor, undefined);
  if (word === "oneof") return parseOneof(cursor);
  if (word === "reserved") return parseReserved(cursor);
  if (word === "extensions") return parseExtensions(cursor);
  return parseNestable(cursor, word) ?? parseFieldIn(cursor, word, "a message");
}

function parseOneof(cursor: Cursor): OneofNode {
  const first = cursor.index++;
  const nameToken = cursor.expect(Token.Identifier, "the oneof's name");
  const body = parseBody(cursor, parseOneofStatement);
  return { kind: "oneof", first, last: body.last, name: cursor.text(nameToken), nameToken, body };
}

function parseOneofStatement(cursor: Cursor): Declaration {
  const word = cursor.word();
  return isOptionStatement(cursor, word) ? parseOptionStatement(cursor) : parseFieldIn(cursor, word, "a oneof");
}

function parseExtend(cursor: Cursor): ExtendNode {
  const first = cursor.index++;
  const extendee = parseName(cursor, "the name of the message to extend");
  const body = parseBody(cursor, parseExtendStatement);
  return { kind: "extend", first, last: body.last, extendee, body };
}

function parseExtendStatement(cursor: Cursor): Declaration {
  const word = cursor.word();
  if (isOptionStatement(cursor, word)) cursor.fail("an extend block cannot have options");
  return parseFieldIn(cursor, word, "an extend block");
}

function isOptionStatement(cursor: Cursor, word: string): boolean {
  return word === "option" && cursor.kind(1) !== Token.Dot;
}

/** Whether a field without a label lies ahead. */
function isTypeNameEquals(cursor: Cursor): boolean {
  let ahead = 1;
  while (cursor.kind(ahead) === Token.Dot) ahead += 2;
  const isShaped = cursor.kind(ahead) === Token.Identifier && cursor.kind(ahead + 1) === Token.Equals;
  return isShaped && (ahead === 1 || labelNamed(cursor.word()) === undefined);
}

function labelNamed(word: string): Label | undefined {
  // The constants, not the slices of the source, so that later comparisons are by identity.
  return word === "repeated"
    ? "repeated"
    : word === "optional"
      ? "optional"
      : word === "required"
        ? "required"
        : undefined;
}

function parseFieldIn(cursor: Cursor, word: string, place: string): FieldNode {
  if (isTypeNameEquals(cursor)) return parseField(cursor, undefined);
  if (MISPLACED_KEYWORDS.has(word)) cursor.fail(`"${word}" is not allowed in ${place}; is a "}" missing before it?`);
  const label = labelNamed(word);
  if (word !== "" && cursor.kind(1) === Token.Identifier && cursor.kind(2) === Token.OpenBrace) {
    cursor.unexpected("a field or a definition", nearest(word, BLOCK_KEYWORDS));
  }
  if (word !== "" && !label && cursor.kind(1) === Token.Identifier && cursor.kind(2) === Token.Identifier) {
    const guess = nearest(word, ["optional", "repeated", "required"]);
    if (guess) cursor.unexpected("a label or a type", guess);
  }
  return parseField(cursor, label);
}

function parseField(cursor: Cursor, label: Label | undefined): FieldNode {
  const first = cursor.index;
  if (label) cursor.index++;
  let type = parseName(cursor, "a field's type");
  let map: FieldNode["map"];
  if (cursor.kind() === Token.OpenAngle) {
    if (type.text !== "map")
      cursor.fail(`only "map" takes types in angle brackets; a list is written "repeated T"`, type.first);
    map = parseMapTypes(cursor);
    type = { first: type.first, last: cursor.index - 1, text: "map" };
    if (cursor.messageDepth >= MAX_MESSAGE_DEPTH)
      cursor.report(type, `${TOO_DEEP}, and a map adds one for its entries`);
  }
  const nameToken = cursor.expect(Token.Identifier, "the field's name");
  cursor.expect(Token.Equals, '"=" and the field\'s number');
  const numberToken = cursor.expect(Token.Integer, "the field's number");
  const number = integerValue(cursor.text(numberToken));
  const options = parseOptionList(cursor);
  const isGroup = cursor.kind() === Token.OpenBrace && type.text === "group";
  const group = isGroup ? parseMessageBody(cursor, nameToken) : undefined;
  const last = group ? group.last : cursor.finishStatement();
  return {
    kind: "field",
    first,
    last,
    name: cursor.text(nameToken),
    nameToken,
    label,
    type,
    map,
    number,
    numberToken,
    options,
    group,
  };
}

function parseMapTypes(cursor: Cursor): FieldNode["map"] {
  cursor.index++;
  const key = parseName(cursor, "the map's key type");
  cursor.expect(Token.Comma);
  const value = parseName(cursor, "the map's value type");
  if (cursor.kind() === Token.OpenAngle || (value.text === "repeated" && cursor.kind() === Token.Identifier)) {
    cursor.fail("a map's value cannot be a map or a list; wrap it in a message", value.first);
  }
  cursor.expect(Token.CloseAngle);
  return { key, value };
}
