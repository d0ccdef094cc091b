// SARIF counts columns in UTF-16 code units, where a span counts terminal cells.
import { advanceColumn } from "../source/columns.js";
import type { SourceFile, Span } from "../source/source-file.js";

/** Without the text, as for an image, the columns stay as they were recorded. */
export function regionOfSpan(span: Span, source: SourceFile | undefined): Span {
  const { startLine, startColumn, endLine, endColumn } = span;
  return {
    startLine,
    startColumn: source ? codeUnitColumn(source.lineText(startLine), startColumn, "start") : startColumn,
    endLine,
    endColumn: source ? codeUnitColumn(source.lineText(endLine), endColumn, "end") : endColumn,
  };
}

export function regionOfRange(source: SourceFile, start: number, end: number): Span {
  const columnAt = (offset: number): number => (offset === 0 ? 1 : offset - source.text.lastIndexOf("\n", offset - 1));
  return {
    startLine: source.lineIndex(start) + 1,
    startColumn: columnAt(start),
    endLine: source.lineIndex(end) + 1,
    endColumn: columnAt(end),
  };
}

/** Characters without width are left outside the region, on either side. */
function codeUnitColumn(line: string, cell: number, side: "start" | "end"): number {
  if (!/[^ -~]/.test(line.slice(0, cell))) return cell;
  let reached = 0;
  for (const { 0: piece, index = 0 } of line.matchAll(/\P{ASCII}+|./gsu)) {
    const after = advanceColumn(line, index, index + piece.length, reached);
    if (reached >= cell - 1 && (side === "end" || after > reached)) return index + 1;
    reached = after;
  }
  return line.length + 1;
}
