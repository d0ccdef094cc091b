// Keeps two runs from both finding a file unchanged, and then both writing it.
import { closeSync, lstatSync, openSync, readdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { quietly } from "../errors.js";
import { pause } from "./retry.js";
import { hasEnded, removeAbandoned, temporaryPath, thisRun } from "./temporary.js";

const LABEL = "turn_";
const MARK_NAME = /^\.strop-(\w*)-(\d+)-turn_\w*\.tmp$/;
/** A turn takes milliseconds. An older mark is that of a run which hangs, or died on another machine. */
const LONGEST_TURN_MS = 5000;

/** Each run leaves a mark and then looks for others, so at most one sees none, and there is no lock to break. */
export function inTurn<Result>(folders: Iterable<string>, step: () => Result): Result {
  const distinct = [...new Set(folders)];
  const deadline = Date.now() + 2 * LONGEST_TURN_MS;
  for (;;) {
    const marks = distinct.map((folder) => temporaryPath(folder, LABEL));
    try {
      for (const mark of marks) quietly(() => closeSync(openSync(mark, "wx")));
      if (Date.now() > deadline || !distinct.some(isTaken)) return step();
    } finally {
      for (const mark of marks) quietly(() => unlinkSync(mark));
    }
    pause(5 + Math.random() * 45);
  }
}

function isTaken(folder: string): boolean {
  return (quietly(() => readdirSync(folder)) ?? []).some((name) => {
    const [, owner, pid] = MARK_NAME.exec(name) ?? [];
    if (pid === undefined || `${owner}-${pid}` === thisRun()) return false;
    if (hasEnded(owner, pid)) removeAbandoned(folder);
    return (lstatSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0) > Date.now() - LONGEST_TURN_MS;
  });
}
