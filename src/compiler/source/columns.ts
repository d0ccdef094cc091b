import { eastAsianWidth } from "get-east-asian-width";

const TAB_STOP = 4;
const TEXT_STYLE = "\ufe0e";
const LONG_DASHES: ReadonlyMap<string, number> = new Map([
  ["\u2e3a", 3],
  ["\u2e3b", 4],
]);

let graphemes: Intl.Segmenter | undefined;

/**
 * The zero-based column reached by printing `text` from `start` to `end`, beginning at `column`.
 * As in buf, columns are terminal cells: tabs stop every four, wide characters take two and controls none.
 */
export function advanceColumn(text: string, start: number, end: number, column: number): number {
  let reached = column;
  for (let offset = start; offset < end; offset++) {
    const code = text.charCodeAt(offset);
    if (code >= 0x20 && code < 0x7f) {
      reached++;
    } else if (code === 0x09) {
      reached += TAB_STOP - (reached % TAB_STOP);
    } else if (code >= 0x80) {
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
    for (const { segment } of graphemes.segment(piece)) width += clusterWidth(segment);
  }
  return width;
}

/** The patterns stand in here, as each would cost every start a look-up in Unicode's tables. */
function clusterWidth(cluster: string): number {
  const zeroWidth = /[\p{Grapheme_Extend}\p{Emoji_Modifier}\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u;
  // Format characters that are printed, like the Arabic number sign.
  const printedFormat = /[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]/u;
  const isWidePictograph = /^\p{Emoji_Presentation}|\ufe0f/u.test(cluster) && !cluster.includes(TEXT_STYLE);
  if (/^\p{Extended_Pictographic}/u.test(cluster)) return isWidePictograph ? 2 : 1;
  // A flag, or a Hangul syllable spelled in letters.
  if (/^[\p{Regional_Indicator}\u1100-\u115f]/u.test(cluster)) return 2;
  let width = 0;
  for (const character of cluster) {
    if (zeroWidth.test(character) && !printedFormat.test(character)) continue;
    width += LONG_DASHES.get(character) ?? eastAsianWidth(character.codePointAt(0) as number);
  }
  return width;
}
