import { type LineChange, lineChanges } from "./line-changes.js";

/** A file's text before and after a change. A side is absent when the file does not exist there. */
export interface FileChange {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string | undefined;
}

const CONTEXT_LINES = 3;

/** A unified diff that `patch -p0` applies. Empty when the text is the same. */
export function unifiedDiff({ path, before, after }: FileChange): string {
  const [old, current] = [linesOf(before), linesOf(after)];
  const hunks = groupIntoHunks(lineChanges(old, current));
  if (hunks.length === 0) return "";
  // Without a tab after it, `patch` ends a name at its first space.
  const name = path.includes(" ") ? `${path}\t` : path;
  const header = `--- ${before === undefined ? "/dev/null" : name}\n+++ ${after === undefined ? "/dev/null" : name}\n`;
  return header + hunks.map((hunk) => hunkText(hunk, old, current)).join("");
}

/** With their line ends. */
export function linesOf(text = ""): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Changes whose context would touch share a hunk. */
function groupIntoHunks(changes: readonly LineChange[]): LineChange[][] {
  const hunks: LineChange[][] = [];
  let end = -Infinity;
  for (const change of changes) {
    if (change.oldStart - end > 2 * CONTEXT_LINES) hunks.push([]);
    hunks.at(-1)?.push(change);
    end = change.oldEnd;
  }
  return hunks;
}

function hunkText(changes: readonly LineChange[], old: readonly string[], current: readonly string[]): string {
  const [first, last] = [changes[0] as LineChange, changes.at(-1) as LineChange];
  const above = Math.min(CONTEXT_LINES, first.oldStart);
  const below = Math.min(CONTEXT_LINES, old.length - last.oldEnd);
  const oldRange = range(first.oldStart - above, last.oldEnd + below);
  let text = `@@ -${oldRange} +${range(first.newStart - above, last.newEnd + below)} @@\n`;
  let done = first.oldStart - above;
  for (const { oldStart, oldEnd, newStart, newEnd } of changes) {
    text += marked(" ", old.slice(done, oldStart)) + marked("-", old.slice(oldStart, oldEnd));
    text += marked("+", current.slice(newStart, newEnd));
    done = oldEnd;
  }
  return text + marked(" ", old.slice(done, done + below));
}

function marked(mark: string, lines: readonly string[]): string {
  return lines.map((line) => mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
}

/** An empty range is named by the line before it. */
function range(start: number, end: number): string {
  return end - start === 1 ? `${end}` : `${end === start ? start : start + 1},${end - start}`;
}
