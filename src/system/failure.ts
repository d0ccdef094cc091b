/** Bad input or a failed operation. The message names the file, the place and the cause. */
export class Failure extends Error {
  override readonly name: string = "Failure";
}

/** A Failure with `subject` before its message. Any other error is a bug or a compile error, and stays as it is. */
export function blamedOn(subject: string, error: unknown): unknown {
  return error instanceof Failure ? new Failure(`${subject}: ${error.message}`, { cause: error }) : error;
}

/** For the libraries that recurse without a limit of their own. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("stack");
}
