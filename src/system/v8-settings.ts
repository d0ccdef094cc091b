import { setFlagsFromString } from "node:v8";

/** V8 complains of a flag that it does not know, so they are set only in versions known to have them. */
const LAST_KNOWN_V8 = 14;

/** What does not pay on little text, each with the way back to V8's default and the bytes from which it does pay. */
const BRIEF_SETTINGS = [
  // The work would be over before the optimized code is ready, and the exit waits for it. V8 12 does not get
  // back to its defaults from this one, and would refuse all saved bytecode.
  ...(process.versions.v8.startsWith("11.") ? [{ set: "--no-opt", undo: "--opt", untilBytes: 200_000 }] : []),
  { set: "--no-turbo-inlining", undo: "--turbo-inlining", untilBytes: 3_000_000 },
  // Nearly all objects survive, and would be copied at each step of the young generation's growth.
  { set: "--semi-space-growth-factor=16", undo: "--semi-space-growth-factor=2", untilBytes: 3_000_000 },
];

let briefSettings: typeof BRIEF_SETTINGS = [];
let bytesRead = 0;

/** Suits V8 to work that may take a fraction of a second, which saves a seventh of it. */
export function asBriefWork<Result>(work: () => Promise<Result>): Promise<Result> {
  [briefSettings, bytesRead] = [isKnownV8() ? BRIEF_SETTINGS : [], 0];
  for (const { set } of briefSettings) setFlagsFromString(set);
  return work().finally(endBriefWork);
}

export function countRead(bytes: number): void {
  if (briefSettings.length === 0) return;
  bytesRead += bytes;
  for (const { undo, untilBytes } of briefSettings) if (bytesRead > untilBytes) setFlagsFromString(undo);
  briefSettings = briefSettings.filter(({ untilBytes }) => bytesRead <= untilBytes);
}

/** Also to be called before much code is loaded, as V8 refuses bytecode that was saved under other flags. */
export function endBriefWork(): void {
  countRead(Number.POSITIVE_INFINITY);
}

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
