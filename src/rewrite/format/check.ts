import type { File } from "../../compiler/schema/model.js";
import { type Diagnostic, FORMAT } from "../../compiler/source/diagnostic.js";
import type { SourceFile, Span } from "../../compiler/source/source-file.js";
import { formatTree } from "./format.js";

/** A finding if formatting would change the file. An image's files have no text to judge. */
export function checkFormat({ tree, displayPath }: File): Diagnostic | undefined {
  if (!tree) return undefined;
  const { source } = tree;
  const formatted = formatTree(tree);
  // Formatting also rewrites a file as UTF-8 without a byte-order mark.
  const isReencoded = source.saved.hasByteOrderMark || source.saved.encoding.startsWith("utf-16");
  if (formatted === source.text && !isReencoded) return undefined;
  return {
    type: FORMAT,
    message: 'The file is not formatted; "strop format -w" rewrites it.',
    hint: 'This is the first line that differs. "strop format -d" shows them all.',
    path: displayPath,
    span: firstDifferingLine(source, isReencoded ? "" : formatted),
    source,
  };
}

function firstDifferingLine(source: SourceFile, formatted: string): Span {
  const { text } = source;
  let offset = 0;
  while (offset < text.length - 1 && text[offset] === formatted[offset]) offset++;
  const start = offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  return source.span(start, start + source.lineText(source.lineIndex(offset) + 1).length);
}
