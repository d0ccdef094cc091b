import { appended, trimmed } from "../../system/util/trimmed.js";
import type { Cursor } from "./cursor.js";
import { MAX_OPTION_DEPTH } from "./limits.js";
import { parseName } from "./parse-names.js";
import { parseValue } from "./parse-values.js";
import { Token } from "./tokens.js";
import type { OptionList, OptionNamePart, OptionNode } from "./tree.js";

export function parseOptionStatement(cursor: Cursor): OptionNode {
  const first = cursor.index++;
  const name = parseOptionName(cursor);
  const value = parseValue(cursor, 0);
  return { kind: "option", first, last: cursor.finishStatement(), name, value };
}

/** The options in brackets, if any follow. */
export function parseOptionList(cursor: Cursor): OptionList | undefined {
  const first = cursor.index;
  if (!cursor.accept(Token.OpenBracket)) return undefined;
  let options: OptionNode[] = [];
  do {
    const start = cursor.index;
    const name = parseOptionName(cursor);
    const value = parseValue(cursor, 0);
    options = appended(options, { kind: "option", first: start, last: value.last, name, value });
  } while (cursor.accept(Token.Comma));
  return {
    first,
    last: cursor.expect(Token.CloseBracket, '"," or "]"'),
    options: options.length > 1 ? trimmed(options) : options,
  };
}

/** Consumes the `=` too. */
function parseOptionName(cursor: Cursor): OptionNamePart[] {
  const parts = [parseOptionNamePart(cursor)];
  while (cursor.accept(Token.Dot)) {
    if (parts.length >= MAX_OPTION_DEPTH)
      cursor.fail(`an option's name cannot have more than ${MAX_OPTION_DEPTH} parts`);
    parts.push(parseOptionNamePart(cursor));
  }
  cursor.expect(Token.Equals);
  return parts.length > 1 ? trimmed(parts) : parts;
}

function parseOptionNamePart(cursor: Cursor): OptionNamePart {
  const first = cursor.index;
  if (cursor.accept(Token.OpenParen)) {
    const { text } = parseName(cursor, "an extension's name");
    return { first, last: cursor.expect(Token.CloseParen), text, isExtension: true };
  }
  cursor.expect(Token.Identifier, "an option's name");
  return { first, last: first, text: cursor.text(first), isExtension: false };
}
