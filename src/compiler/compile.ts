import { declareFile } from "./declare/file.js";
import { checkPackageNamesakes } from "./declare/package-namesakes.js";
import { finishFile, optionsTypesIn } from "./finish.js";
import { ImportFinder } from "./link/import-finder.js";
import type { Compilation, NameListener } from "./link/resolver.js";
import { DESCRIPTOR_PATH, Loader } from "./load.js";
import { inImportOrder } from "./schema/import-order.js";
import type { File, Schema } from "./schema/model.js";
import { COMPILE, compareDiagnostics, type Diagnostic } from "./source/diagnostic.js";
import type { Sources } from "./sources.js";
import { SymbolTable } from "./symbols.js";
import type { ExtensionNumbers } from "./validate/extension.js";

export interface CompileResult {
  /** Complete only when there are no diagnostics. */
  readonly schema: Schema;
  readonly diagnostics: Diagnostic[];
}

/** Compiles the files at some import paths, and all that they import. */
export function compile(
  targets: readonly string[],
  sources: Sources,
  onProgress?: (done: number, total: number) => void,
  onName?: NameListener,
): CompileResult {
  const loader = new Loader(sources, targets);
  // Every file's options are defined here, whether it imports the file or not.
  const descriptor = loader.load(DESCRIPTOR_PATH);
  const roots: File[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const [index, path] of targets.entries()) {
    const unit = loader.load(path);
    if (unit) roots.push(unit.file);
    else diagnostics.push({ type: COMPILE, message: `cannot find the file "${path}"`, path, span: undefined });
    onProgress?.(index + 1, targets.length);
  }
  const { units } = loader;
  const files = inImportOrder(roots);
  const symbols = new SymbolTable();
  // All names are declared before any is resolved, so that an error can name the import that is missing.
  for (const unit of units.values())
    declareFile({ unit, units, symbols }, unit === descriptor && !files.includes(unit.file));
  checkPackageNamesakes(units, symbols);
  const compilation: Compilation = { units, symbols, importFinder: new ImportFinder(loader, symbols), onName };
  const optionsTypes = optionsTypesIn(descriptor?.file);
  const extensionNumbers: ExtensionNumbers = new Map();
  for (const unit of units.values()) {
    finishFile(compilation, unit, optionsTypes, extensionNumbers);
    for (const diagnostic of unit.diagnostics) diagnostics.push(diagnostic);
  }
  // Syntax errors come first, since mending them may settle the rest.
  const syntaxErrors = [...units.values()].flatMap((unit) => unit.syntaxErrors).sort(compareDiagnostics);
  return { schema: { files }, diagnostics: syntaxErrors.concat(diagnostics.sort(compareDiagnostics)) };
}
