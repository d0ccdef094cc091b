import type { SyntaxErrors } from "./syntax-errors.js";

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
export function unescapeString(written: string, offset: number, errors: SyntaxErrors): Buffer {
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
