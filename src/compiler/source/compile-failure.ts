import type { Diagnostic } from "./diagnostic.js";

/** Schemas that do not compile. */
export class CompileFailure extends Error {
  override readonly name: string = "CompileFailure";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0]?.message ?? "the schemas do not compile");
    this.diagnostics = diagnostics;
  }
}
