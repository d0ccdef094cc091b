import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it does not know, so they are set only in versions known to have them. */
const LAST_KNOWN_V8 = 14;

/** Suits V8 to a job of a few seconds that keeps every core busy. It holds for the whole process. */
export function tuneV8ForThreads(): void {
  if (!isKnownV8()) return;
  // Each thread optimizes its own code, on the cores that do the work, and deep inlining never repays that.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  // The first neighbourhoods are the largest, from which V8 would conclude that no syntax tree dies young.
  setFlagsFromString("--no-allocation-site-pretenuring");
}

/** Suits V8 to a process that lives on. It would let the heap grow to four times what is in use, and keep that. */
export function tuneV8ForServing(): void {
  if (isKnownV8()) setFlagsFromString("--heap-growing-percent=30");
}

function isKnownV8(): boolean {
  return Number.parseInt(process.versions.v8, 10) <= LAST_KNOWN_V8;
}
