import { systemErrorCode } from "../errors.js";

/** How Windows tells that an editor, an indexer or a virus scanner has the file open. */
const HELD: ReadonlySet<string | undefined> = new Set(["EBUSY", "EPERM", "EACCES"]);
const PAUSES_MS = [10, 30, 90, 270];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Tries again for a moment while another program holds the file. */
export function retried<Result>(step: () => Result): Result {
  for (const milliseconds of PAUSES_MS) {
    try {
      return step();
    } catch (error) {
      if (!HELD.has(systemErrorCode(error))) throw error;
      pause(milliseconds);
    }
  }
  return step();
}

/** Whether a name cannot be made or replaced, though the file may be written: it is held, mounted, or its folder is shut. */
export function isRefusal(error: unknown): boolean {
  const code = systemErrorCode(error);
  return HELD.has(code) || code === "EROFS" || code === "EXDEV";
}
