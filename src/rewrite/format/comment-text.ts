// How the text of one comment is tidied. Only spaces and tabs count as white space: a carriage return stays, as in buf.

const TAB_WIDTH = 8;
const CLOSE = "*/";
const PROSE_INDENT = "   ";
const MARGIN_MARK = /^[!-/:-@[-`{-~]/;

function isSpaceOrTab(code: number): boolean {
  return code === 0x20 || code === 0x09;
}

/** Where a part of a text ends without its last spaces and tabs. */
export function trimmedEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpaceOrTab(text.charCodeAt(at - 1))) at--;
  return at;
}

/** A `//` comment as a block comment, so that code can follow it on the line. */
export function asBlockComment(lineComment: string): string {
  return `/*${lineComment.slice(2).replaceAll(CLOSE, "* /")} ${CLOSE}`;
}

/** The lines of a block comment, indented as if it began in the first column. */
export function blockCommentLines(comment: string): string[] {
  const [first = "", ...body] = comment.split("\n").map((line) => line.slice(0, trimmedEnd(line, 0, line.length)));
  const closesAlone = withoutIndent(body.at(-1) ?? "") === CLOSE;
  if (closesAlone) body.pop();
  const mark = marginMark(body);
  const lines = mark === undefined ? proseLines(body) : body.map((line) => ` ${withoutIndent(line)}`);
  if (closesAlone) lines.push(mark === "*" ? ` ${CLOSE}` : CLOSE);
  return [first, ...lines];
}

/** The punctuation, usually a star, that every line begins with. */
function marginMark(lines: readonly string[]): string | undefined {
  const mark = MARGIN_MARK.exec(withoutIndent(lines[0] ?? ""))?.[0];
  return lines.every((line) => withoutIndent(line)[0] === mark) ? mark : undefined;
}

/** Keeps the lines' indents relative to each other. */
function proseLines(lines: readonly string[]): string[] {
  const margin = lines.reduce((least, line) => (line ? Math.min(least, indentWidth(line)) : least), Infinity);
  return lines.map((line) => line && PROSE_INDENT + withoutColumns(line, margin));
}

function withoutIndent(line: string): string {
  return line.replace(/^[ \t]+/, "");
}

function indentWidth(line: string): number {
  let column = 0;
  for (let at = 0; isSpaceOrTab(line.charCodeAt(at)); at++) column = columnAfter(line, at, column);
  return column;
}

/** What is left of a tab that straddles the margin becomes spaces. */
function withoutColumns(line: string, columns: number): string {
  let column = 0;
  let at = 0;
  while (column < columns) column = columnAfter(line, at++, column);
  return " ".repeat(column - columns) + line.slice(at);
}

function columnAfter(line: string, at: number, column: number): number {
  return line[at] === "\t" ? column + TAB_WIDTH - (column % TAB_WIDTH) : column + 1;
}
