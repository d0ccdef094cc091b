import { Break } from "./writer.js";

/** What comes before a token. The comments that lead it are spaced to suit. */
export enum Gap {
  /** Nothing, as before a comma. */
  None,
  Space,
  Line,
  BlankLine,
  /** Nothing, as within a dotted name; comments keep the spaces they had. */
  Glued,
  /** The same, but without a space before the first comment. */
  Tight,
  /** Nothing, or a space on both sides of comments. */
  Padded,
  /** A new line, which a block comment just before the token may share. */
  Item,
  /** The start of the file. */
  First,
}

/** Flags for what becomes of the comments that trail a token. */
export enum Trailing {
  AsWritten = 0,
  /** A `//` comment becomes a block comment, so that the line can go on. */
  LineAsBlock = 1,
  /** A block comment moves to the next line. */
  BlockBelow = 2,
}

export function breakOf(gap: Gap): Break {
  if (gap === Gap.Space) return Break.Space;
  if (gap === Gap.BlankLine) return Break.BlankLine;
  return gap === Gap.Line || gap === Gap.Item ? Break.Line : Break.None;
}
