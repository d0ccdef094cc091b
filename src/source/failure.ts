import type { Diagnostic } from "./diagnostic.js";

/** Bad input or a failed operation. The message names the file, the place and the cause. */
export class Failure extends Error {
  override readonly name: string = "Failure";
}

/** Schemas that do not compile. */
export class CompileFailure extends Error {
  override readonly name: string = "CompileFailure";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message ?? "the schemas do not compile");
    this.diagnostics = diagnostics;
  }
}

/** For the libraries that recurse without a limit of their own. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("stack");
}
