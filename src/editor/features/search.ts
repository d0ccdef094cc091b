import { compareText } from "../../system/util/compare-text.js";
import { type Declared, fullNameOf, lastPart } from "../index/declarations.js";
import type { WorkspaceIndex } from "../index/workspace-index.js";

/** More than an editor shows. It asks again with each letter. */
const MAX_RESULTS = 500;

/**
 * The best matches first: the whole name, its start, a part of it, then its letters in order.
 * What comes before a dot in the query must occur in what is around the name.
 */
export function searchSymbols(index: WorkspaceIndex, query: string): Declared[] {
  const cleaned = query.replace(/[^\w.]/g, "").toLowerCase();
  const name = lastPart(cleaned);
  const around = cleaned.slice(0, cleaned.length - name.length);
  // Each letter is taken where it first occurs, which leaves the expression nothing to retry.
  const letters = Array.from(name, (letter) => `[^${letter}\\W]*${letter}`).join("");
  const found = new Map<string, Declared>();
  for (const pattern of [name, `${name}\\w+`, `\\w+${name}\\w*`, `${letters}\\w*`]) {
    const matches: Declared[] = [];
    for (const declared of index.named(pattern, { isOwn: true })) {
      if (found.size + matches.length >= MAX_RESULTS) break;
      if (fullNameOf(declared).toLowerCase().includes(around) && !found.has(keyOf(declared))) matches.push(declared);
    }
    matches.sort((a, b) => a.name.length - b.name.length || compareText(keyOf(a), keyOf(b)));
    for (const declared of matches) found.set(keyOf(declared), declared);
  }
  return [...found.values()];
}

function keyOf({ name, path }: Declared): string {
  return `${name} ${path}`;
}
