import type { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import { parse } from "../../compiler/syntax/parse.js";
import { editsBetween } from "../../rewrite/fix/apply-edits.js";
import { formatTree } from "../../rewrite/format/format.js";

/** None for a file with a syntax error, which is shown already. Line ends are the editor's business, and stay. */
export function formatEdits(source: SourceFile, indent: string): TextEdit[] {
  const { tree, diagnostics } = parse(source);
  if (diagnostics.length > 0) return [];
  return editsBetween(source.text, formatTree(tree, indent).replace(/\r?\n/g, lineEndOf(source)));
}

export function lineEndOf({ text }: SourceFile): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}
