import { compile } from "../compiler/compile.js";
import type { Schema } from "../compiler/schema/model.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { warnOfUndeclaredImports, withImportProblems } from "./import-problems.js";
import type { ModuleFile } from "./module-files.js";
import { importableModules, ModuleSources } from "./sources.js";
import type { Workspace } from "./workspace.js";

/** Compiles some of a workspace's files and what they import. Throws a CompileFailure. */
export function compileTargets(
  workspace: Workspace,
  targets: readonly ModuleFile[],
  onProgress?: (done: number, total: number) => void,
): Schema {
  const sources = new ModuleSources(importableModules(workspace), targets);
  const compiled = compile(
    targets.map(({ path }) => path),
    sources,
    onProgress,
  );
  const diagnostics = withImportProblems(compiled, sources, workspace);
  if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
  const { files } = compiled.schema;
  warnOfUndeclaredImports(
    workspace,
    targets,
    () => new Map(files.map((file) => [file.path, file.imports.map(({ path }) => path)])),
  );
  return compiled.schema;
}
