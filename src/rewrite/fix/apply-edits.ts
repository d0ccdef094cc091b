import { linesOf } from "../../check/report/diff.js";
import { lineChanges } from "../../check/report/line-changes.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { compareEdits, type TextEdit } from "../../compiler/source/text-edits.js";
import { savedBytes } from "../../system/decode.js";

const BYTE_ORDER_MARK = "\ufeff";

/** The edited file as it would be saved: in its encoding, and byte for byte the same outside the sorted edits. */
export function editedBytes({ text, saved }: SourceFile, edits: readonly TextEdit[]): Uint8Array {
  const pieces: Buffer[] = [];
  let pending = "";
  const encodePending = (): Buffer => {
    const bytes = Buffer.from(pending, saved.encoding.startsWith("utf-16") ? "utf16le" : "utf8");
    pending = "";
    return saved.encoding === "utf-16be" ? bytes.swap16() : bytes;
  };
  const keep = (start: number, end: number): void => {
    if (saved.guessedOffsets.size > 0) pieces.push(encodePending(), savedBytes(saved, start, end));
    else pending += text.slice(start, end);
  };

  if (saved.hasByteOrderMark) pending += BYTE_ORDER_MARK;
  let done = 0;
  for (const edit of edits) {
    keep(done, edit.start);
    pending += edit.text;
    done = edit.end;
  }
  keep(done, text.length);
  return pieces.length === 0 ? encodePending() : Buffer.concat([...pieces, encodePending()]);
}

/** Sorted edits of whole lines that make one text of another. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const [old, current] = [linesOf(before), linesOf(after)];
  const starts = [0];
  for (const line of old) starts.push((starts.at(-1) as number) + line.length);
  return lineChanges(old, current).map(({ oldStart, oldEnd, newStart, newEnd }) => ({
    start: starts[oldStart] as number,
    end: starts[oldEnd] as number,
    text: current.slice(newStart, newEnd).join(""),
  }));
}

/** Sorts edits and joins those that touch. Where whole lines go from between two blank ones, one of those goes too. */
export function tidyEdits(text: string, edits: readonly TextEdit[]): TextEdit[] {
  const tidy: TextEdit[] = [];
  const sorted = edits.toSorted(compareEdits);
  for (const [index, edit] of sorted.entries()) {
    const last = tidy.at(-1);
    const touches = last !== undefined && last.end === edit.start && last.text === "" && edit.text === "";
    const joined = touches ? { ...edit, start: (tidy.pop() as TextEdit).start } : edit;
    const limits = { start: tidy.at(-1)?.end ?? 0, end: sorted[index + 1]?.start ?? text.length };
    tidy.push(joined.text === "" ? withSpareBlankLine(text, joined, limits) : joined);
  }
  return tidy;
}

function withSpareBlankLine(text: string, removal: TextEdit, limits: Pick<TextEdit, "start" | "end">): TextEdit {
  const { start, end } = removal;
  const above = start === 0 ? "" : /\n(\r?\n)$/.exec(text.slice(Math.max(0, start - 3), start))?.[1];
  if (above === undefined || (text[end - 1] !== "\n" && end < text.length)) return removal;
  const below = /^\r?\n/.exec(text.slice(end, end + 2))?.[0];
  if (below !== undefined && end + below.length <= limits.end) return { ...removal, end: end + below.length };
  const isLast = end === text.length && start - above.length >= limits.start;
  return isLast ? { ...removal, start: start - above.length } : removal;
}
