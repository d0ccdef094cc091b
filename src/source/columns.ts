import { eastAsianWidth } from "get-east-asian-width";

const TAB_STOP = 4;
const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;
const EMOJI = /^\p{Emoji_Presentation}|^\p{Extended_Pictographic}\ufe0f/u;

let graphemes: Intl.Segmenter | undefined;

/**
 * The zero-based column reached by printing `text` from `start` to `end`, beginning at `column`.
 * As in buf, columns are terminal cells: tabs stop every four, and wide characters take two.
 */
export function advanceColumn(text: string, start: number, end: number, column: number): number {
  let reached = column;
  for (let offset = start; offset < end; offset++) {
    const code = text.charCodeAt(offset);
    if (code === 0x09) {
      reached += TAB_STOP - (reached % TAB_STOP);
    } else if (code < 0x80) {
      reached++;
    } else {
      const runStart = offset;
      while (offset + 1 < end && text.charCodeAt(offset + 1) >= 0x80) offset++;
      reached += widthBeyondAscii(text.slice(runStart, offset + 1));
    }
  }
  return reached;
}

/** The segmenter slows down quadratically on long input, so it is fed in pieces. */
const SEGMENTER_PIECE = /.{1,256}/gsu;

function widthBeyondAscii(run: string): number {
  graphemes ??= new Intl.Segmenter();
  let width = 0;
  for (const [piece] of run.matchAll(SEGMENTER_PIECE)) {
    for (const { segment } of graphemes.segment(piece)) {
      if (!ZERO_WIDTH.test(segment)) width += EMOJI.test(segment) ? 2 : eastAsianWidth(segment.codePointAt(0) ?? 0);
    }
  }
  return width;
}
