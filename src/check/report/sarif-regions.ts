// SARIF counts columns in UTF-16 code units, where a span counts terminal cells.
import { advanceColumn } from "../../compiler/source/columns.js";
import type { SourceFile, Span } from "../../compiler/source/source-file.js";

/** Without the text, as for an image, the columns stay as they were recorded. */
export function regionOfSpan(span: Span, source: SourceFile | undefined): Span {
  const { startLine, startColumn, endLine, endColumn } = span;
  return {
    startLine,
    startColumn: source ? codeUnitColumn(source, startLine, startColumn, "start") : startColumn,
    endLine,
    endColumn: source ? codeUnitColumn(source, endLine, endColumn, "end") : endColumn,
  };
}

export function regionOfRange(source: SourceFile, start: number, end: number): Span {
  const columnAt = (offset: number): number => offset - source.lineStart(source.lineIndex(offset)) + 1;
  return {
    startLine: source.lineIndex(start) + 1,
    startColumn: columnAt(start),
    endLine: source.lineIndex(end) + 1,
    endColumn: columnAt(end),
  };
}

/** The zero-based offset and cell of each character or run beyond ASCII in a line, and of the line's end. */
interface Ruler {
  readonly offsets: number[];
  readonly cells: number[];
}

/** Each line is measured once, however many findings it has. One of plain ASCII needs no ruler. */
const rulers = new WeakMap<SourceFile, Map<number, Ruler | undefined>>();

/** Characters without width are left outside the region, on either side. */
function codeUnitColumn(source: SourceFile, line: number, column: number, side: "start" | "end"): number {
  const known = rulers.get(source) ?? new Map<number, Ruler | undefined>();
  rulers.set(source, known);
  if (!known.has(line)) known.set(line, rulerOf(source.lineText(line)));
  const ruler = known.get(line);
  if (ruler === undefined) return column;
  const { offsets, cells } = ruler;
  let [low, high] = [0, cells.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cells[middle] as number) < column - 1) low = middle + 1;
    else high = middle;
  }
  while (side === "start" && cells[low + 1] === cells[low]) low++;
  return (offsets[low] as number) + 1;
}

function rulerOf(line: string): Ruler | undefined {
  if (!/[^ -~]/.test(line)) return undefined;
  const ruler = { offsets: [0], cells: [0] };
  for (const { 0: piece, index = 0 } of line.matchAll(/\P{ASCII}+|./gsu)) {
    ruler.offsets.push(index + piece.length);
    ruler.cells.push(advanceColumn(line, index, index + piece.length, ruler.cells.at(-1) as number));
  }
  return ruler;
}
