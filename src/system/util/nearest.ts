import { distance } from "fastest-levenshtein";

const MAX_NAME_LENGTH = 200;

/** The candidate that `name` is most likely a slip for, if one is close enough. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  // Comparing two names takes the product of their lengths.
  if (name.length > MAX_NAME_LENGTH) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.ceil(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const apart = distance(wanted, candidate.toLowerCase());
    if (apart < bestDistance && apart < name.length) {
      best = candidate;
      bestDistance = apart;
    }
  }
  return best;
}

/** A clause to end a message with, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  return guessClause(nearest(name, candidates));
}

export function guessClause(guess: string | undefined): string {
  return guess === undefined ? "" : `; did you mean "${guess}"?`;
}
