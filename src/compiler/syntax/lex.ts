import type { SourceFile } from "../source/source-file.js";
import { classifyNumber, explainBadNumber, numberEnd } from "./numbers.js";
import { strayText } from "./stray-text.js";
import type { SyntaxErrors } from "./syntax-errors.js";
import { Token, type Tokens } from "./tokens.js";

enum Start {
  Stray,
  Space,
  Punctuation,
  Quote,
  Slash,
  Dot,
  // The two that continue a word come last, so that one comparison finds both.
  Digit,
  Letter,
}

const STARTS = new Uint8Array(0x10000);
for (const [start, characters] of [
  [Start.Space, " \t\n\r\f\v"],
  [Start.Punctuation, "()+,-:;<=>[]{}"],
  [Start.Quote, "\"'"],
  [Start.Slash, "/"],
  [Start.Dot, "."],
  [Start.Digit, "0123456789"],
  [Start.Letter, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"],
] as const) {
  for (const character of characters) STARTS[character.charCodeAt(0)] = start;
}

const SLASH = 0x2f;
const STAR = 0x2a;
const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;

// Shared by all files, each of which keeps a copy of just its own length.
let scratch = allocate(1 << 14);

export function lex(source: SourceFile, errors: SyntaxErrors): Tokens {
  const { text } = source;
  const length = text.length;
  let { kinds, starts, ends } = scratch;
  let count = 0;
  let at = 0;
  while (at < length) {
    const code = text.charCodeAt(at);
    const first = STARTS[code];
    if (first === Start.Space) {
      at++;
      continue;
    }
    const start = at++;
    const next = at < length ? text.charCodeAt(at) : 0;
    let kind: Token = code;
    if (first === Start.Letter) {
      while (at < length && (STARTS[text.charCodeAt(at)] as Start) >= Start.Digit) at++;
      kind = Token.Identifier;
    } else if (first === Start.Slash && next === SLASH) {
      at = lineCommentEnd(text, start, errors);
      continue;
    } else if (first === Start.Slash && next === STAR) {
      at = blockCommentEnd(text, start, errors);
      continue;
    } else if (first === Start.Digit || (first === Start.Dot && STARTS[next] === Start.Digit)) {
      at = numberEnd(text, start);
      kind = classifyNumber(text, start, at);
      if (kind === Token.Invalid) errors.add(start, at, explainBadNumber(text.slice(start, at)));
    } else if (first === Start.Quote) {
      at = stringEnd(text, start);
      kind = text.charCodeAt(at) === code ? Token.String : Token.Invalid;
      if (kind === Token.String) at++;
      else errors.add(start, at, "this string is not closed before the end of the line");
    } else if (first === Start.Stray) {
      const stray = strayText(source, start);
      at = stray.end;
      errors.add(start, at, stray.message);
      if (stray.isSpacing) continue;
      kind = Token.Invalid;
    }
    if (count + 2 > kinds.length) ({ kinds, starts, ends } = grow());
    kinds[count] = kind;
    starts[count] = start;
    ends[count++] = at;
  }
  kinds[count] = Token.End;
  starts[count] = length;
  ends[count++] = length;
  const tokens = allocate(count);
  tokens.kinds.set(kinds.subarray(0, count));
  tokens.starts.set(starts.subarray(0, count));
  tokens.ends.set(ends.subarray(0, count));
  return tokens;
}

function lineCommentEnd(text: string, start: number, errors: SyntaxErrors): number {
  const end = text.indexOf("\n", start);
  if (end >= 0) return end;
  // With bare CR line ends the comment would swallow the rest of the schema without a word.
  const swallowed = text.slice(start).search(/(?<!\r)\r+[^\r]/);
  if (swallowed >= 0) {
    errors.add(
      start,
      start + swallowed,
      "this comment ends in a bare carriage return; save the file with LF or CRLF line ends",
    );
  }
  return text.length;
}

function blockCommentEnd(text: string, start: number, errors: SyntaxErrors): number {
  const close = text.indexOf("*/", start + 2);
  if (close >= 0) return close + 2;
  errors.add(start, start + 2, 'this comment is never closed with "*/"');
  return text.length;
}

/** The offset of the closing quote, or of the end of the line when there is none. */
function stringEnd(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote || code === LINE_FEED) return at;
    if (code === BACKSLASH && text.charCodeAt(at + 1) !== LINE_FEED) at++;
  }
  return text.length;
}

/** In one buffer, as each costs a call to the allocator and a finalizer. */
function allocate(capacity: number): Tokens {
  const buffer = new ArrayBuffer(9 * capacity);
  return {
    kinds: new Uint8Array(buffer, 8 * capacity, capacity),
    starts: new Uint32Array(buffer, 0, capacity),
    ends: new Uint32Array(buffer, 4 * capacity, capacity),
  };
}

function grow(): Tokens {
  const larger = allocate(scratch.kinds.length * 2);
  larger.kinds.set(scratch.kinds);
  larger.starts.set(scratch.starts);
  larger.ends.set(scratch.ends);
  scratch = larger;
  return larger;
}
