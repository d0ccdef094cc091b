// The words of a file that stand for a definition.
import { isImplied } from "../../compiler/schema/fields.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { type SyntaxTree, tokenNode } from "../../compiler/syntax/tree.js";
import type { NameUse } from "../../compiler/unit.js";
import { stringNamesIn } from "../../rewrite/fix/names/string-names.js";
import { wordsOfName } from "../../rewrite/fix/names/words.js";
import { type Extent, extentOf } from "../text/places.js";

export interface Mention extends Extent {
  readonly target: Definition;
  readonly isDeclaration: boolean;
}

/** Where the file uses a name. `Outer.Inner` mentions both messages. */
export function mentionsIn(file: File, names: readonly NameUse[]): Mention[] {
  // The ranges of one `extensions` statement share their options, whose names are then resolved for each.
  const byStart = new Map<number, Mention>();
  for (const { name, meaning } of names) {
    for (const mention of mentionsOf(wordsOfName(file.tree as SyntaxTree, name), meaning))
      byStart.set(mention.start, mention);
  }
  return [...byStart.values()];
}

/** Those in the strings of options, such as CEL and HTTP paths, of what the file imports at any depth. */
export function mentionsInStrings(file: File): Mention[] {
  const { names } = stringNamesIn(file);
  const known = new Map(
    inImportOrder(names.length > 0 ? [file] : [])
      .flatMap(definitionsIn)
      .map((each) => [each.fullName, each]),
  );
  return names.flatMap(({ candidates, words }) => {
    const meaning = candidates.map((fullName) => known.get(fullName)).find(Boolean);
    return meaning ? mentionsOf(words, meaning) : [];
  });
}

function mentionsOf(words: readonly Extent[], meaning: Definition): Mention[] {
  const mentions: Mention[] = [];
  let target: Definition | File = meaning;
  for (const { start, end } of words.toReversed()) {
    if (target.kind === "file") break;
    mentions.push({ start, end, target, isDeclaration: false });
    target = target.parent;
  }
  return mentions;
}

const definitionsByFile = new WeakMap<File, readonly Definition[]>();

/** Only those that are written. A group's message comes after its field. */
export function definitionsIn(file: File): readonly Definition[] {
  const known = definitionsByFile.get(file);
  if (known) return known;
  const definitions: Definition[] = [];
  walkFile(file, (element) => {
    if (element.kind !== "file" && element.kind !== "extensionRange" && !isImplied(element)) definitions.push(element);
  });
  definitionsByFile.set(file, definitions);
  return definitions;
}

export function declarationOf(target: Definition): Mention {
  const extent = extentOf(target.file.tree as SyntaxTree, tokenNode(target.node?.nameToken ?? 0));
  return { ...extent, target, isDeclaration: true };
}
