// The order of a file's top-level statements.

import {
  type Declaration,
  endOffset,
  type OptionNamePart,
  type OptionNode,
  type SyntaxTree,
  startOffset,
} from "../../compiler/syntax/tree.js";
import { compareText } from "../../system/util/compare-text.js";

export enum Section {
  Syntax,
  Package,
  Imports,
  Options,
  Definitions,
}

export interface Placed {
  readonly node: Declaration;
  /** Its position in the source. */
  readonly index: number;
  readonly section: Section;
  /** Orders it within the section. */
  readonly key: string;
}

export function sortedStatements(tree: SyntaxTree, keepsImportOrder = false): Placed[] {
  const written = (first: number, last: number): string =>
    tree.source.text.slice(startOffset(tree, first), endOffset(tree, last));
  const scopes = enclosingScopes(tree);
  const optionKeys = new Map<string, string>();

  /** An option never passes one that may set the same value, however that is spelled: the order of values matters. */
  function optionKey(option: OptionNode): string {
    let key = nameKey(option);
    let meanings: string[] = [];
    for (let parts = 1; parts <= option.name.length; parts++) {
      meanings = possibleMeanings(option.name.slice(0, parts), scopes);
      for (const earlier of meanings.map((meaning) => optionKeys.get(meaning) ?? "")) if (earlier > key) key = earlier;
    }
    for (const meaning of meanings) optionKeys.set(meaning, key);
    return key;
  }

  /** Built-in options come first. In a name written with spaces or comments, buf does not count the extensions. */
  function nameKey({ first, name, value }: OptionNode): string {
    const text = written(first + 1, value.first - 2);
    const counted = /[\s/]/.test(text) ? name.map((part) => (part.isExtension ? "" : part.text)).join(".") : text;
    return (name[0]?.isExtension ? "1" : "0") + counted;
  }

  function place(node: Declaration, index: number): Placed {
    if (node.kind === "syntax") return { node, index, section: Section.Syntax, key: "" };
    if (node.kind === "package") return { node, index, section: Section.Package, key: "" };
    if (node.kind === "option") return { node, index, section: Section.Options, key: optionKey(node) };
    if (node.kind !== "import") return { node, index, section: Section.Definitions, key: "" };
    const path = keepsImportOrder ? "" : written(node.path.first, node.path.last);
    const key = (node.modifier === "option" ? "1" : "0") + path;
    return { node, index, section: Section.Imports, key };
  }

  return tree.declarations.map(place).sort((a, b) => a.section - b.section || compareText(a.key, b.key));
}

/** For the package a.b: ".", ".a." and ".a.b.". */
function enclosingScopes({ declarations }: SyntaxTree): string[] {
  const parts = declarations.find((node) => node.kind === "package")?.name.text.split(".") ?? [];
  const scopes = ["."];
  for (const part of parts) scopes.push(`${scopes.at(-1)}${part}.`);
  return scopes;
}

/** Imports are not read, so an extension may be in any scope, and one further along the name counts by its last word. */
function possibleMeanings([head, ...rest]: readonly OptionNamePart[], scopes: readonly string[]): string[] {
  const tail = rest.map(({ text }) => ` ${text.slice(text.lastIndexOf(".") + 1)}`).join("");
  const name = `${head?.text}${tail}`;
  return head?.isExtension && !name.startsWith(".") ? scopes.map((scope) => scope + name) : [name];
}
