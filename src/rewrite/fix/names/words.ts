import { Token } from "../../../compiler/syntax/tokens.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "../../../compiler/syntax/tree.js";

/** One part of a dotted name, by its offsets in the text. */
export interface Word {
  readonly start: number;
  readonly end: number;
  /** The rest of a word that is split over adjacent strings. */
  readonly continued?: readonly Word[];
}

/**
 * A `scoped` name is looked up from the scope where it stands, and a `member` in a known type.
 * A `group` is a field that a message literal calls by the name of its type.
 */
export type NameForm = "scoped" | "member" | "group";

export function wordsOfName(tree: SyntaxTree, { first, last }: Node): Word[] {
  const words: Word[] = [];
  for (let token = first; token <= last; token++) {
    const kind = tree.tokens.kinds[token];
    // What came before it was the host of a type URL.
    if (kind === Token.Slash) words.length = 0;
    if (kind === Token.Identifier) words.push({ start: startOffset(tree, token), end: endOffset(tree, token) });
  }
  return words;
}
