import { observing } from "./disk-observer.js";
import { systemErrorCause } from "./errors.js";
import { Failure } from "./failure.js";

const ABSENT: ReadonlySet<string | undefined> = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

/** Runs a file operation. Gives nothing when the path does not exist, and a Failure for any other system error. */
export function ifPresent<T>(path: string, operation: (path: string) => T): T | undefined {
  observing.disk?.looksAt(path);
  try {
    return operation(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (ABSENT.has(code)) return undefined;
    if (code === undefined) throw error;
    throw new Failure(`${path}: cannot be read: ${systemErrorCause(error)}`);
  }
}
