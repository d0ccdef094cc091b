import { getSystemErrorMap } from "node:util";
import { Failure } from "./failure.js";

/** Such as `ENOENT`; undefined for an error that did not come from a system call. */
export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "syscall" in error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** The cause alone, such as "permission denied", without the call and the path that Node adds. */
export function systemErrorCause(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? error.message;
}

/** Turns what goes wrong into a Failure such as "cannot write a.proto: permission denied". */
export function attempt<Result>(verb: string, path: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new Failure(`cannot ${verb} ${path}: ${systemErrorCause(error)}`, { cause: error });
  }
}

/** For a step that only saves time: gives nothing if the system refuses it. */
export function quietly<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
    return undefined;
  }
}
