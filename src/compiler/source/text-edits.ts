/** Replaces a range of a file's text. Offsets count UTF-16 code units after any byte-order mark; `end` is exclusive. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function compareEdits(a: TextEdit, b: TextEdit): number {
  return a.start - b.start || a.end - b.end;
}

/** Edits that only touch do not overlap, unless both insert there: their order would be arbitrary. */
export function overlaps(a: TextEdit, b: TextEdit): boolean {
  return (a.start < b.end && b.start < a.end) || compareEdits(a, b) === 0;
}
