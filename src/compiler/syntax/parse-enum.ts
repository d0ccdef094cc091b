import type { Cursor } from "./cursor.js";
import { parseBody } from "./parse-body.js";
import { parseOptionList, parseOptionStatement } from "./parse-options.js";
import { parseReserved, parseSignedInteger } from "./parse-ranges.js";
import { Token } from "./tokens.js";
import type { Declaration, EnumNode, Visibility } from "./tree.js";

export function parseEnum(cursor: Cursor, visibility: Visibility | undefined): EnumNode {
  const first = cursor.index;
  cursor.index += visibility ? 2 : 1;
  const nameToken = cursor.expect(Token.Identifier, "the enum's name");
  const body = parseBody(cursor, parseEnumStatement);
  return { kind: "enum", first, last: body.last, name: cursor.text(nameToken), nameToken, visibility, body };
}

function parseEnumStatement(cursor: Cursor): Declaration {
  const name = cursor.word();
  if (cursor.kind(1) !== Token.Equals) {
    if (name === "option") return parseOptionStatement(cursor);
    if (name === "reserved") return parseReserved(cursor);
  }
  const first = cursor.expect(Token.Identifier, 'an enum value, "option" or "reserved"');
  cursor.expect(Token.Equals, '"=" and the value\'s number');
  const number = parseSignedInteger(cursor, "the value's number");
  const options = parseOptionList(cursor);
  return { kind: "enumValue", first, last: cursor.finishStatement(), name, nameToken: first, number, options };
}
