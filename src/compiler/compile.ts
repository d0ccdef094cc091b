import { Compiler } from "./compiler.js";
import { factsOf } from "./errors/facts.js";
import { reportErrors } from "./errors/report.js";
import { DESCRIPTOR_PATH } from "./load.js";
import { inImportOrder } from "./schema/import-order.js";
import type { Schema } from "./schema/model.js";
import { COMPILE, type Diagnostic } from "./source/diagnostic.js";
import type { Sources } from "./sources.js";
import type { Unit } from "./unit.js";

export interface CompileResult {
  /** Complete only when there are no diagnostics. */
  readonly schema: Schema;
  readonly diagnostics: Diagnostic[];
}

/** Compiles the files at some import paths, and all that they import. */
export function compile(targets: readonly string[], sources: Sources): CompileResult {
  const targeted = new Set(targets);
  const compiler = new Compiler({
    resolve: (path) => sources.resolve(path),
    list: () => sources.list(),
    isTarget: (path) => targeted.has(path),
  });
  return compileWith(compiler, targets, sources);
}

/** The same with a compiler that may hold some of the files already. */
export function compileWith(
  compiler: Compiler,
  paths: readonly string[],
  sources: Sources,
  onProgress?: (done: number, total: number) => void,
): CompileResult {
  compiler.forgetCycles();
  const missing: Diagnostic[] = [];
  const roots = paths.flatMap((path, index) => {
    const unit = compiler.compile(path);
    if (!unit)
      missing.push({
        type: COMPILE,
        code: "missing-import",
        message: `cannot find the file "${path}"`,
        path,
        span: undefined,
      });
    onProgress?.(index + 1, paths.length);
    return unit?.file ?? [];
  });
  const unitAt = (path: string): Unit => compiler.compile(path) as Unit;
  const files = inImportOrder(roots);
  const [facts = [], foundation = []] = [files, inImportOrder([unitAt(DESCRIPTOR_PATH).file])].map((list) =>
    list.map(({ path }) => factsOf(unitAt(path))),
  );
  return { schema: { files }, diagnostics: reportErrors({ files: facts, foundation, sources, unitAt }, missing) };
}
