import type { SourceFile } from "../source/source-file.js";

/** Text that begins no token. */
export interface StrayText {
  readonly end: number;
  readonly message: string;
  /** True when the author meant white space or a comment, so that the statement around it can still be read. */
  readonly isSpacing: boolean;
}

interface StrayKind {
  readonly pattern: RegExp;
  readonly isSpacing: boolean;
  readonly explain: (character: string) => string;
}

/** A function, as the patterns would cost every start a look-up in Unicode's tables. */
const kinds = (): readonly StrayKind[] => [
  {
    pattern: /[“”„‘’«»][^“”‘’«»"'\n;]*[“”‘’«»"']?/y,
    isSpacing: false,
    explain: (character) => `${character} is a curly quote; a string needs straight quotes (")`,
  },
  {
    pattern: /[\p{Z}\p{Cf}]+/uy,
    isSpacing: true,
    explain: (character) => `${codePoint(character)} is an invisible character or a special space; use a plain space`,
  },
  { pattern: /#[^\n]*/y, isSpacing: true, explain: () => '"#" does not start a comment; use "//"' },
  { pattern: /\*\//y, isSpacing: true, explain: () => '"*/" closes no comment; comments do not nest' },
  {
    pattern: /[\u2010-\u2015\u2212]/y,
    isSpacing: false,
    explain: (character) => `${character} is a typographic dash; use a plain minus sign (-)`,
  },
  {
    pattern: /[\p{L}\p{M}\p{N}_]+/uy,
    isSpacing: false,
    explain: (character) => `"${character}" cannot be part of a name, which takes ASCII letters, digits and "_"`,
  },
  {
    pattern: /\p{Cc}+/uy,
    isSpacing: true,
    explain: (character) => `unexpected control character ${codePoint(character)}; is this a text file?`,
  },
];

export function strayText({ text }: SourceFile, start: number): StrayText {
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  for (const { pattern, isSpacing, explain } of kinds()) {
    pattern.lastIndex = start;
    if (pattern.test(text)) return { end: pattern.lastIndex, message: explain(character), isSpacing };
  }
  return { end: start + character.length, message: `unexpected character "${character}"`, isSpacing: false };
}

function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}
