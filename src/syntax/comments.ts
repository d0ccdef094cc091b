import { endOffset, type SyntaxTree, startOffset } from "./tree.js";

/** The text of the comments directly above a token, or nothing when there are none. */
export function commentsAbove(tree: SyntaxTree, token: number): string {
  const gap = tree.source.text.slice(token === 0 ? 0 : endOffset(tree, token - 1), startOffset(tree, token));
  const lines = gap.split(/\r?\n/).slice(token === 0 ? 0 : 1, -1);
  const block = /\/\*((?:(?!\*\/).)*)\*\/\s*$/s.exec(lines.join("\n"));
  if (block) return (block[1] as string).replace(/\n\s*\*?/g, "\n");
  const run = lines.slice(lines.findLastIndex((line) => !line.trimStart().startsWith("//")) + 1);
  return run.map((line) => `${line.trimStart().slice(2)}\n`).join("");
}
