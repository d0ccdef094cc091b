import type { Cursor } from "./cursor.js";
import { integerValue } from "./numbers.js";
import { parseOptionList } from "./parse-options.js";
import { parseString } from "./parse-values.js";
import { Token } from "./tokens.js";
import type { BoundNode, ExtensionsNode, RangeNode, ReservedNameNode, ReservedNode } from "./tree.js";

export function parseExtensions(cursor: Cursor): ExtensionsNode {
  const first = cursor.index++;
  const ranges = parseRanges(cursor, "a number or a range");
  const options = parseOptionList(cursor);
  return { kind: "extensions", first, last: cursor.finishStatement(), ranges, options };
}

export function parseReserved(cursor: Cursor): ReservedNode {
  const first = cursor.index++;
  const hasNames = cursor.kind() === Token.String || cursor.kind() === Token.Identifier;
  const names = hasNames ? parseReservedNames(cursor) : [];
  const ranges = hasNames
    ? []
    : parseRanges(cursor, "a number or a range (names are reserved in a statement of their own)");
  return { kind: "reserved", first, last: cursor.finishStatement(), ranges, names };
}

export function parseSignedInteger(cursor: Cursor, wanted: string): BoundNode {
  const first = cursor.index;
  const isNegative = cursor.accept(Token.Minus);
  const last = cursor.expect(Token.Integer, wanted);
  const magnitude = integerValue(cursor.text(last));
  return { first, last, value: isNegative && magnitude !== 0 ? -magnitude : magnitude };
}

function parseRanges(cursor: Cursor, wanted: string): RangeNode[] {
  const ranges: RangeNode[] = [];
  do {
    const start = parseSignedInteger(cursor, wanted);
    const end = cursor.acceptWord("to") ? parseRangeEnd(cursor) : undefined;
    ranges.push({ first: start.first, last: cursor.index - 1, start, end });
  } while (cursor.accept(Token.Comma));
  return ranges;
}

function parseRangeEnd(cursor: Cursor): BoundNode {
  const first = cursor.index;
  if (cursor.acceptWord("max")) return { first, last: first, value: Number.POSITIVE_INFINITY };
  return parseSignedInteger(cursor, 'a number or "max"');
}

function parseReservedNames(cursor: Cursor): ReservedNameNode[] {
  const names: ReservedNameNode[] = [];
  do {
    const first = cursor.index;
    const isQuoted = !cursor.accept(Token.Identifier);
    const text = isQuoted
      ? parseString(cursor, "a name (numbers are reserved in a statement of their own)").text
      : cursor.text(first);
    names.push({ first, last: cursor.index - 1, text, isQuoted });
  } while (cursor.accept(Token.Comma));
  return names;
}
