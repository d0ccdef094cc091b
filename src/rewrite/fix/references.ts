import type { Definition, File } from "../../compiler/schema/model.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { endOffset, type NameNode, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";

/** One part of a dotted name, by its offsets in the text. */
export interface Word {
  readonly start: number;
  readonly end: number;
  /** The rest of a word that is split over adjacent strings. */
  readonly continued?: readonly Word[];
}

/** A place where a file names a definition. */
export interface Reference {
  readonly target: Definition;
  /** Where the first word starts. */
  readonly start: number;
  /** They spell the last parts of the target's full name. */
  readonly words: readonly Word[];
  /**
   * A `scoped` name is looked up from the scope where it stands, and a `member` in a known type.
   * A `group` is a field that a message literal calls by the name of its type.
   */
  readonly form: "scoped" | "member" | "group";
}

/** From what the compiler tells its `NameListener`. */
export function referenceAt(file: File, name: NameNode, target: Definition, isMember: boolean): Reference {
  const tree = file.tree as SyntaxTree;
  const words: Word[] = [];
  for (let token = name.first; token <= name.last; token++) {
    const kind = tree.tokens.kinds[token];
    // What came before it was the host of a type URL.
    if (kind === Token.Slash) words.length = 0;
    if (kind === Token.Identifier) words.push({ start: startOffset(tree, token), end: endOffset(tree, token) });
  }
  const form = !isMember ? "scoped" : name.text === target.name ? "member" : "group";
  return { target, start: words[0]?.start ?? 0, words, form };
}
