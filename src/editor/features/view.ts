// What features are asked about: one file, as far as it compiles.
import type { File } from "../../compiler/schema/model.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { type SyntaxTree, startOffset, tokenNode } from "../../compiler/syntax/tree.js";
import type { NameUse } from "../../compiler/unit.js";
import { extentOf, touches } from "../text/places.js";
import { kindOf, textOf, tokenAt } from "../text/tokens.js";
import { declarationOf, definitionsIn, type Mention, mentionsIn, mentionsInStrings } from "./mentions.js";
import { Sight, scopeAt } from "./sight.js";

export interface View {
  /** As typed. */
  readonly tree: SyntaxTree;
  /** From the mended text, which has the same offsets. */
  readonly file: File;
  readonly names: readonly NameUse[];
}

/** Uses and declarations, in the file's order. */
export function allMentions({ file, names }: Pick<View, "file" | "names">): Mention[] {
  // Of a group's field and its message, which share their name, the message stays.
  const mentions = [...mentionsIn(file, names), ...mentionsInStrings(file), ...definitionsIn(file).map(declarationOf)];
  return [...new Map(mentions.map((each) => [each.start, each])).values()].sort((a, b) => a.start - b.start);
}

export function mentionAt(view: View, offset: number): Mention | undefined {
  return allMentions(view).findLast((mention) => touches(mention, offset)) ?? unlinkedMentionAt(view, offset);
}

/** The compiler never sees the names in a statement that does not parse. */
function unlinkedMentionAt({ tree, file }: View, offset: number): Mention | undefined {
  let first = tokenAt(tree, offset, Token.Identifier);
  if (first === undefined || !tree.skipped.some((node) => touches(extentOf(tree, node), offset))) return undefined;
  const extent = extentOf(tree, tokenNode(first));
  let name = textOf(tree, first);
  for (; kindOf(tree, first - 1) === Token.Dot; first -= 2) {
    const continues = tokenAt(tree, startOffset(tree, first - 1), Token.Identifier) === first - 2;
    name = `${continues ? textOf(tree, first - 2) : ""}.${name}`;
    if (!continues) break;
  }
  const target = new Sight(file).find(name, scopeAt(file, offset));
  return target && { ...extent, target, isDeclaration: false };
}
