// The edits that compile errors offer.
import type { Repair } from "../source/diagnostic.js";
import type { TextEdit } from "../source/text-edits.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "./tree.js";

export function insertion(offset: number, text: string): Repair {
  return { description: `Insert "${text.trim()}"`, edits: [{ start: offset, end: offset, text }] };
}

export function replacement(start: number, end: number, text: string): Repair {
  return { description: `Change to ${text.startsWith('"') ? text : `"${text}"`}`, edits: [{ start, end, text }] };
}

export function replacementOf(tree: SyntaxTree, { first, last }: Node, text: string): Repair {
  return replacement(startOffset(tree, first), endOffset(tree, last), text);
}

/** Keeps any brackets around the name. A name with spaces or comments inside it is left alone. */
export function respelling(
  tree: SyntaxTree,
  name: Node & { text: string },
  meant: string | undefined,
): Repair | undefined {
  const start = startOffset(tree, name.first);
  const within = tree.source.text.slice(start, endOffset(tree, name.last)).lastIndexOf(name.text);
  if (meant === undefined || within < 0) return undefined;
  return replacement(start + within, start + within + name.text.length, meant);
}

/** Removes a word and the blanks after it. */
export function removal(tree: SyntaxTree, token: number): Repair {
  const { text } = tree.source;
  const start = startOffset(tree, token);
  let end = endOffset(tree, token);
  const description = `Remove "${text.slice(start, end)}"`;
  while (text[end] === " " || text[end] === "\t") end++;
  return { description, edits: [{ start, end, text: "" }] };
}

/** Adds an import where it sorts, and parts no comment from its statement. */
export function importEdit(tree: SyntaxTree, path: string): TextEdit {
  const { declarations, source } = tree;
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const statement = `import ${JSON.stringify(path)};`;
  const imports = declarations.filter((node) => node.kind === "import").filter(({ modifier }) => modifier !== "option");
  const before = imports.findLast((node) => node.path.text < path);
  const [first] = imports;
  if (first && !before && !followsComment(tree, first))
    return insertAt(startOffset(tree, first.first), statement + newline);
  const previous = before ?? imports.at(-1);
  if (previous) return insertAt(lineEndAfter(tree, previous), newline + statement);
  const firstOther = declarations.findIndex(({ kind }) => kind !== "syntax" && kind !== "package");
  const header = (firstOther < 0 ? declarations : declarations.slice(0, firstOther)).at(-1);
  return header
    ? insertAt(lineEndAfter(tree, header), newline + newline + statement)
    : insertAt(0, statement + newline + newline);
}

function insertAt(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

function followsComment(tree: SyntaxTree, { first }: Node): boolean {
  return tree.source.text.slice(first > 0 ? endOffset(tree, first - 1) : 0, startOffset(tree, first)).includes("/");
}

/** Past a comment that ends the statement's line. */
function lineEndAfter(tree: SyntaxTree, { last }: Node): number {
  const end = endOffset(tree, last);
  return end + (/^[ \t]*\/\/[^\r\n]*/.exec(tree.source.text.slice(end))?.[0].length ?? 0);
}
