// Statements with their comments, and the blank lines between them. Indenting is left to the formatter.
import type { SourceLocation } from "../../compiler/schema/model.js";

export interface Statement {
  /** A blank line sets statements of different kinds apart. */
  readonly kind: string;
  /** Without the `;` or the body. */
  readonly text: string;
  readonly body?: readonly Statement[] | undefined;
  readonly location: SourceLocation | undefined;
}

interface Located {
  readonly location: SourceLocation | undefined;
}

export function printStatements(statements: readonly Statement[]): string {
  const texts = statements.map(printStatement);
  const isTall = (index: number): boolean => texts[index]?.includes("\n") === true;
  const gapBefore = (index: number): string =>
    isTall(index - 1) || isTall(index) || statements[index - 1]?.kind !== statements[index]?.kind ? "\n" : "";
  return texts.map((text, index) => `${index === 0 ? "" : gapBefore(index)}${text}\n`).join("");
}

function printStatement({ text, body, location }: Statement): string {
  const detached = location?.detachedComments.map((comment) => `${commentLines(comment).join("\n")}\n`) ?? [];
  const above = [...detached, ...commentLines(location?.leadingComments)];
  const lines = commentLines(location?.trailingComments);
  // Several lines belong to the statement above only if they begin below it, and a blank line follows.
  const trailing = lines.length > 1 ? `\n${lines.join("\n")}\n` : lines.map((line) => ` ${line}`).join("");
  const end = body ? ` {${trailing}\n${printStatements(body)}}` : `;${trailing}`;
  return [...above, text + end].join("\n");
}

function commentLines(comment = ""): string[] {
  if (comment === "") return [];
  const lines = comment.replaceAll("\0", " ").split(/\r\n?|\n/);
  if (lines.length > 1 && lines.at(-1)?.trim() === "") lines.pop();
  return lines.map((line) => `//${line}`);
}

/** As their author had them, if the source info has them all. */
export function inSourceOrder<Item extends Located>(items: readonly Item[]): readonly Item[] {
  if (items.some(({ location }) => location === undefined)) return items;
  return items.toSorted((a, b) => compareStarts(a.location as SourceLocation, b.location as SourceLocation));
}

export function compareStarts({ span: a }: SourceLocation, { span: b }: SourceLocation): number {
  return a.startLine - b.startLine || a.startColumn - b.startColumn;
}
