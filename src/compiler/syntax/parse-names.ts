import type { Cursor } from "./cursor.js";
import { Token } from "./tokens.js";
import type { NameNode } from "./tree.js";

/** A dotted name, which may begin with a dot. */
export function parseName(cursor: Cursor, wanted: string): NameNode {
  const first = cursor.index;
  cursor.accept(Token.Dot);
  let last = cursor.expect(Token.Identifier, wanted);
  while (cursor.accept(Token.Dot)) last = cursor.expect(Token.Identifier, 'a name after "."');
  return { first, last, text: joinedText(cursor, first, last) };
}

/** The text of some tokens, without what lies between them. */
export function joinedText(cursor: Cursor, first: number, last: number): string {
  let token = first;
  while (token < last && cursor.end(token) === cursor.start(token + 1)) token++;
  let text = cursor.source.text.slice(cursor.start(first), cursor.end(token));
  while (token < last) text += cursor.text(++token);
  return text;
}
