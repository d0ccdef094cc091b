// Where a package's manifest sends a search.
import { readFileSync } from "node:fs";

export interface Manifest {
  readonly main?: unknown;
  readonly exports?: unknown;
}

export function manifestAt(path: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as Manifest;
  } catch {
    // Most are absent, and a broken one is for Node to complain about.
    return undefined;
  }
}

/** The files that `exports` gives for a name like `./sub`, under any condition. */
export function exportedAs(name: string, exports: unknown, wildcard = ""): string[] {
  if (typeof exports === "string") return [exports.split("*").join(wildcard)];
  return Object.entries(exports ?? {}).flatMap(([key, inner]) => {
    if (!key.startsWith(".")) return exportedAs(name, inner, wildcard);
    const [head = "", tail] = key.split("*");
    if (tail === undefined) return key === name ? exportedAs(name, inner) : [];
    const matches = name.startsWith(head) && name.endsWith(tail);
    return matches ? exportedAs(name, inner, name.slice(head.length, name.length - tail.length)) : [];
  });
}
