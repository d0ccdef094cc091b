// Temporary files and folders. A name tells whose it is, so that what a killed run left can be cleared away.
import { lstatSync, readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { systemErrorCode } from "../errors.js";

const TEMPORARY_NAME = /^\.strop-(\w*)-(\d+)-\w*\.tmp$/;
/** Where the owner cannot be asked after, as from another container, this is the longest that a write takes. */
const LONGEST_WRITE_MS = 10 * 60_000;

export function temporaryPath(folder: string, label = ""): string {
  return join(folder, `.strop-${thisRun()}-${label}${Math.random().toString(36).slice(2)}.tmp`);
}

/** The machine and the process, as a part of a file's name. */
export function thisRun(): string {
  return `${machine()}-${process.pid}`;
}

/** Whether the run is known to be over, as one on another machine never is. */
export function hasEnded(owner: string | undefined, pid: string): boolean {
  return owner === machine() && !isRunning(Number(pid));
}

/** Removes the temporary files and folders in a folder whose process has ended. */
export function removeAbandoned(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, owner, pid] = TEMPORARY_NAME.exec(name) ?? [];
      if (pid === undefined) continue;
      const path = join(folder, name);
      if (hasEnded(owner, pid) || lstatSync(path).mtimeMs < Date.now() - LONGEST_WRITE_MS)
        rmSync(path, { recursive: true, force: true });
    }
  } catch {
    // What stays is in nobody's way, and the write that follows reports a folder that cannot be used.
  }
}

function machine(): string {
  return hostname().replace(/\W/g, "").slice(0, 32);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) !== "ESRCH";
  }
}
