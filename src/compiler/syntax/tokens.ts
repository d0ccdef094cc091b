/** A punctuation token's kind is its character code. Keywords are identifiers. */
export enum Token {
  End = 0,
  Identifier = 1,
  Integer = 2,
  Float = 3,
  String = 4,
  /** Already reported by the lexer. */
  Invalid = 5,
  OpenParen = 40,
  CloseParen = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  OpenAngle = 60,
  Equals = 61,
  CloseAngle = 62,
  OpenBracket = 91,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

/**
 * A file's tokens in parallel arrays, closed by one `End` token at the end of the text.
 * What lies between two tokens is white space and comments, so nothing of the text is lost.
 */
export interface Tokens {
  readonly kinds: Uint8Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}

export function bracesBalance({ kinds }: Tokens): boolean {
  let open = 0;
  for (const kind of kinds) {
    if (kind === Token.OpenBrace) open++;
    else if (kind === Token.CloseBrace) open--;
  }
  return open === 0;
}
