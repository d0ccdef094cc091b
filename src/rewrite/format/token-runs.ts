// Cuts the inside of a pair of brackets into runs of tokens.
import { Token } from "../../compiler/syntax/tokens.js";

/** Commas end the runs of items, and not those of statements. */
export type RunKind = "statements" | "items";

/** For each bracket, the index of the other, and 0 for any other token. No schema begins with a bracket. */
export function pairBrackets(kinds: Uint8Array): Uint32Array {
  const partners = new Uint32Array(kinds.length);
  const open: number[] = [];
  for (let token = 0; token < kinds.length; token++) {
    if (isOpening(kinds, token)) {
      open.push(token);
    } else if (isClosing(kinds, token)) {
      partners[token] = open.pop() as number;
      partners[partners[token] as number] = token;
    }
  }
  return partners;
}

/**
 * The first token of each run, then `close`. A run is usually one statement or item. But buf cuts by punctuation alone,
 * and then pairs runs with items by position, which shows in where blank lines and detached comments end up.
 */
export function cutRuns(
  kinds: Uint8Array,
  partners: Uint32Array,
  open: number,
  close: number,
  kind: RunKind,
): number[] {
  const runs = [open + 1];
  const isItems = kind === "items";
  let hasEquals = false;
  for (let token = open + 1; token < close; ) {
    token = (partners[token] || token) + 1;
    const passed = kinds[token - 1];
    const next = kinds[token];
    if (passed === Token.Equals) hasEquals = true;
    const endsRun =
      passed === Token.CloseBrace
        ? !(isItems ? isSeparator(next) : hasEquals && next === Token.Semicolon)
        : passed === Token.Semicolon || (isItems && passed === Token.Comma);
    if (!endsRun && token < close) continue;
    runs.push(token);
    hasEquals = false;
  }
  return runs;
}

export function isSeparator(kind: number | undefined): boolean {
  return kind === Token.Comma || kind === Token.Semicolon;
}

/** The first and last parts of a string in parts count as brackets around the rest. */
function isOpening(kinds: Uint8Array, token: number): boolean {
  const kind = kinds[token];
  if (kind === Token.String) return kinds[token + 1] === kind && kinds[token - 1] !== kind;
  return kind === Token.OpenBrace || kind === Token.OpenBracket || kind === Token.OpenParen || kind === Token.OpenAngle;
}

function isClosing(kinds: Uint8Array, token: number): boolean {
  const kind = kinds[token];
  if (kind === Token.String) return kinds[token - 1] === kind && kinds[token + 1] !== kind;
  return (
    kind === Token.CloseBrace || kind === Token.CloseBracket || kind === Token.CloseParen || kind === Token.CloseAngle
  );
}
