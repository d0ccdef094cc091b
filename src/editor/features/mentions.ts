// The words of a file that stand for a definition.
import { isImplied } from "../../compiler/schema/fields.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { type SyntaxTree, tokenNode } from "../../compiler/syntax/tree.js";
import type { NameUse } from "../../compiler/unit.js";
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
    const words = wordsOfName(file.tree as SyntaxTree, name);
    let target: Definition | File = meaning;
    for (let at = words.length - 1; at >= 0 && target.kind !== "file"; at--, target = target.parent) {
      const { start, end } = words[at] as Extent;
      byStart.set(start, { start, end, target, isDeclaration: false });
    }
  }
  return [...byStart.values()];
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
