/** Bad input or a failed operation. The message names the file, the place and the cause. */
export class Failure extends Error {
  override readonly name: string = "Failure";
}

/** For the libraries that recurse without a limit of their own. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("stack");
}
