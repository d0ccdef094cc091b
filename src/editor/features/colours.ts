// What each piece of a file is, for an editor to colour.
import { SCALAR_TYPES } from "../../compiler/schema/descriptor-enums.js";
import { isExtension } from "../../compiler/schema/fields.js";
import type { Definition } from "../../compiler/schema/model.js";
import { isWellKnown } from "../../compiler/sources.js";
import { Token } from "../../compiler/syntax/tokens.js";
import { type SyntaxTree, startOffset, tokenNode } from "../../compiler/syntax/tree.js";
import { allDeclarations } from "../text/declarations.js";
import { type Extent, extentOf } from "../text/places.js";
import { commentsIn, kindOf, textOf, tokenAt } from "../text/tokens.js";
import { PSEUDO_OPTIONS } from "./built-ins.js";
import { isDeprecated } from "./hover.js";
import type { SymbolKind } from "./outline.js";
import { allMentions, type View } from "./view.js";

export type Role = SymbolKind | "package" | "scalar" | "keyword" | "string" | "number" | "comment";

export interface Colour extends Extent {
  readonly role: Role;
  readonly isDeclaration?: boolean;
  readonly isDeprecated?: boolean;
  readonly isBuiltIn?: boolean;
}

const KEYWORDS: ReadonlySet<string> = new Set(
  `syntax edition package import public weak option export local message enum service extend oneof map group optional
  required repeated extensions reserved to max rpc stream returns true false inf nan`.split(/\s+/),
);
const LITERALS: ReadonlyMap<Token, Role> = new Map([
  [Token.String, "string"],
  [Token.Integer, "number"],
  [Token.Float, "number"],
]);

/** In the file's order. */
export function coloursOf(view: View): Colour[] {
  const { tree } = view;
  const colours = new Map<number, Colour>();
  for (const token of tree.tokens.kinds.keys()) {
    const role = lexicalRole(tree, token);
    if (role)
      colours.set(startOffset(tree, token), {
        ...extentOf(tree, tokenNode(token)),
        role,
        isBuiltIn: role === "scalar",
      });
  }
  for (const extent of packageWords(view)) colours.set(extent.start, { ...extent, role: "package" });
  for (const { start, end, target, isDeclaration } of allMentions(view)) {
    // Colours must not overlap, so a string stays in one piece.
    if (tokenAt(tree, start + 1, Token.String) !== undefined) continue;
    const isBuiltIn = isWellKnown(target.file.path);
    colours.set(start, {
      start,
      end,
      role: roleOf(target),
      isDeclaration,
      isDeprecated: isDeprecated(target),
      isBuiltIn,
    });
  }
  const comments = commentsIn(tree).map((extent): Colour => ({ ...extent, role: "comment" }));
  return [...colours.values(), ...comments].sort((a, b) => a.start - b.start);
}

function lexicalRole(tree: SyntaxTree, token: number): Role | undefined {
  if (kindOf(tree, token) !== Token.Identifier) return LITERALS.get(kindOf(tree, token));
  const word = textOf(tree, token);
  if (PSEUDO_OPTIONS.has(word)) return "field";
  return SCALAR_TYPES.has(word) ? "scalar" : KEYWORDS.has(word) ? "keyword" : undefined;
}

/** Every word of the names that can have a package. Mentions then take those that are something else. */
function packageWords({ file, names }: View): Extent[] {
  const tree = file.tree as SyntaxTree;
  const declared = allDeclarations(tree.declarations).flatMap((node) => (node.kind === "package" ? node.name : []));
  return [...declared, ...names.map(({ name }) => name)].flatMap(({ first, last }) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index)
      .filter((token) => kindOf(tree, token) === Token.Identifier)
      .map((token) => extentOf(tree, tokenNode(token))),
  );
}

export function roleOf(definition: Definition): SymbolKind {
  return definition.kind === "field" && isExtension(definition) ? "extension" : definition.kind;
}
