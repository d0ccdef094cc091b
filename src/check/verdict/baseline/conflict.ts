// Git's conflict markers, which two branches leave when both add entries at one place.
import { Failure } from "../../../system/failure.js";
import { type Baseline, withoutRepeats } from "./entry.js";
import { readBaseline } from "./read.js";

/** Our lines, the ancestor's where git shows them, and theirs. Markers can be longer than seven. */
const CONFLICT =
  /^<{7,}(?: .*)?\r?\n([\s\S]*?)(?:^\|{7,}(?: .*)?\r?\n[\s\S]*?)?^={7,}\r?\n([\s\S]*?)^>{7,}(?: .*)?(?:\r?\n|$)/gm;

/** Reads a baseline that may hold conflicts, with the entries, reasons and comments of both sides. */
export function readBothSides(path: string, text: string): Baseline {
  const ours = text.replace(CONFLICT, "$1");
  if (/^(<{7}|>{7})/m.test(ours)) throw new Failure(`${path}: its conflict markers do not pair up; mend it by hand`);
  if (ours === text) return readBaseline(path, text);
  const [a, b] = [readBaseline(path, ours), readBaseline(path, text.replace(CONFLICT, "$2"))];
  const comments = new Map(a.comments);
  for (const [place, lines] of b.comments) {
    const own = comments.get(place) ?? [];
    comments.set(place, [...own, ...lines.filter((line) => !own.includes(line))]);
  }
  const lint = withoutRepeats([...a.entries.lint, ...b.entries.lint]);
  const breaking = withoutRepeats([...a.entries.breaking, ...b.entries.breaking]);
  return { entries: { lint, breaking }, comments, lineEnd: a.lineEnd };
}
