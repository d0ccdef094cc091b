import { isAscii, isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A file's text, and how it was saved. */
export interface DecodedText {
  /** Without the byte-order mark. Line ends are as saved. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
  /** Offsets of the characters whose bytes were not UTF-8, and were read as Windows-1252. */
  readonly guessedOffsets: ReadonlySet<number>;
}

const NO_OFFSETS: ReadonlySet<number> = new Set();

/** The characters of bytes 0x80 to 0x9F, the only ones where Windows-1252 and Latin-1 differ. */
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Any other byte is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = utf16Encoding(buffer);
  if (wide) return decodeUtf16(buffer, wide);
  // Nearly every file, and a plain copy.
  if (isAscii(buffer)) return plainText(buffer.toString("latin1"));
  const hasByteOrderMark = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  const content = hasByteOrderMark ? buffer.subarray(3) : buffer;
  if (isUtf8(content)) return { ...plainText(content.toString("utf8")), hasByteOrderMark };
  return { ...decodeMixed(content), encoding: "windows-1252", hasByteOrderMark };
}

/** A part of a UTF-8 or Windows-1252 file as it was saved. */
export function savedBytes({ text, guessedOffsets }: DecodedText, start: number, end: number): Buffer {
  const pieces: Buffer[] = [];
  let from = start;
  for (let offset = start; guessedOffsets.size > 0 && offset < end; offset++) {
    if (!guessedOffsets.has(offset)) continue;
    const extra = WINDOWS_1252_EXTRAS.indexOf(text.charAt(offset));
    pieces.push(Buffer.from(text.slice(from, offset)), Buffer.of(extra < 0 ? text.charCodeAt(offset) : 0x80 + extra));
    from = offset + 1;
  }
  return Buffer.concat([...pieces, Buffer.from(text.slice(from, end))]);
}

export function plainText(text: string): DecodedText {
  return { text, encoding: "utf-8", hasByteOrderMark: false, guessedOffsets: NO_OFFSETS };
}

/** Without a mark, UTF-16 shows in the zero half of its first character, which is ASCII in any schema or config. */
function utf16Encoding(bytes: Buffer): Encoding | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): DecodedText {
  const text = (encoding === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  const hasByteOrderMark = text.startsWith("\ufeff");
  return { text: hasByteOrderMark ? text.slice(1) : text, encoding, hasByteOrderMark, guessedOffsets: NO_OFFSETS };
}

/** Keeps the valid UTF-8 sequences: one pasted Latin-1 comment must not garble the rest of the file. */
function decodeMixed(bytes: Buffer): Pick<DecodedText, "text" | "guessedOffsets"> {
  const guessedOffsets = new Set<number>();
  let text = "";
  let runStart = 0;
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] as number;
    if (byte < 0x80) continue;
    const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
    if (isUtf8(bytes.subarray(index, index + length))) {
      index += length - 1;
      continue;
    }
    text += bytes.toString("utf8", runStart, index);
    guessedOffsets.add(text.length);
    text += WINDOWS_1252_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte);
    runStart = index + 1;
  }
  return { text: text + bytes.toString("utf8", runStart), guessedOffsets };
}
