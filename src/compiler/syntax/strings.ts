import type { SyntaxErrors } from "./syntax-errors.js";
import { endOffset, type StringNode, type SyntaxTree, startOffset } from "./tree.js";

const SIMPLE_ESCAPES: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "?": 63, "\\": 92 }),
);

/** What may follow a backslash. The first that fits counts, so a surrogate pair comes before a lone `\u`. */
const ESCAPE_FORMS = [
  /(?<octal>[0-7]{1,3})/,
  /[xX](?<hex>[\da-fA-F]{1,2})/,
  /u(?<high>[dD][89abAB][\da-fA-F]{2})\\u(?<low>[dD][c-fC-F][\da-fA-F]{2})/,
  /(?<unicode>u[\da-fA-F]{4}|U[\da-fA-F]{8})/,
  /(?<other>.)/,
];
const ESCAPE = new RegExp(`\\\\(?:${ESCAPE_FORMS.map(({ source }) => source).join("|")})`, "gsu");

/** The bytes that the inside of a string token stands for. `offset` is where `written` begins in the file. */
export function unescapeString(written: string, offset: number, errors: Pick<SyntaxErrors, "add">): Buffer {
  // No escape is shorter than what it stands for.
  const bytes = Buffer.alloc(Buffer.byteLength(written));
  let length = 0;
  let from = 0;
  for (const match of written.matchAll(ESCAPE)) {
    length += bytes.write(written.slice(from, match.index), length);
    from = match.index + match[0].length;
    const meaning = escapeMeaning(match.groups ?? {});
    if (typeof meaning === "number") bytes[length++] = meaning;
    else if (typeof meaning === "string") length += bytes.write(meaning, length);
    else
      errors.add(
        offset + match.index,
        offset + from,
        `"${match[0]}" is not a valid escape; a backslash is written "\\\\"`,
      );
  }
  length += bytes.write(written.slice(from), length);
  return bytes.subarray(0, length);
}

interface Range {
  readonly start: number;
  end: number;
}

/**
 * Finds where a range of a string's value is written: in one piece for each token that it runs through. The value must
 * be UTF-8, and the range must not cut a character.
 */
export function writtenRanges(tree: SyntaxTree, node: StringNode): (start: number, end: number) => Range[] {
  const first = startOffset(tree, node.first) + 1;
  // Most strings are written as they read.
  if (tree.source.text.slice(first, endOffset(tree, node.last) - 1) === node.text) {
    return (start, end) => (start < end ? [{ start: first + start, end: first + end }] : []);
  }
  // Escapes make bytes, so this holds the place of each byte of the value.
  const places: Range[] = [];
  const unit = new RegExp(`${ESCAPE.source}|.`, "gsu");
  for (let token = node.first; token <= node.last; token++) {
    const offset = startOffset(tree, token) + 1;
    for (const match of tree.source.text.slice(offset, endOffset(tree, token) - 1).matchAll(unit)) {
      const [written] = match;
      const meaning = written.startsWith("\\") ? escapeMeaning(match.groups ?? {}) : written;
      const place = { start: offset + match.index, end: offset + match.index + written.length };
      for (let count = typeof meaning === "string" ? Buffer.byteLength(meaning) : 1; count > 0; count--)
        places.push(place);
    }
  }
  const byteOffset = (offset: number): number => Buffer.byteLength(node.text.slice(0, offset));
  return (start, end) => {
    const ranges: Range[] = [];
    for (const place of places.slice(byteOffset(start), byteOffset(end))) {
      const last = ranges.at(-1);
      if (last && last.end >= place.start) last.end = place.end;
      else ranges.push({ ...place });
    }
    return ranges;
  };
}

/** A byte, a character, or nothing when the escape is invalid. */
function escapeMeaning({
  octal,
  hex,
  high,
  low,
  unicode,
  other,
}: Partial<Record<string, string>>): number | string | undefined {
  if (octal) return Number.parseInt(octal, 8) & 0xff;
  if (hex) return Number.parseInt(hex, 16);
  if (high && low) return String.fromCharCode(Number.parseInt(high, 16), Number.parseInt(low, 16));
  if (!unicode) return SIMPLE_ESCAPES.get(other ?? "");
  const point = Number.parseInt(unicode.slice(1), 16);
  return point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? undefined : String.fromCodePoint(point);
}
