// What the workspace knows about a failed import, and the compiler does not.
import { formatModuleName } from "../config/module-name.js";
import type { File, Import, Schema } from "../schema/model.js";
import { COMPILE, compareDiagnostics, type Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import { endOffset, startOffset } from "../syntax/tree.js";
import { describeNamesakes } from "./module-files.js";
import type { ModuleSources } from "./sources.js";
import type { Workspace } from "./workspace.js";

/** Adds an error for each ambiguous import, and says so where a missing one may be in a dependency. */
export function withImportProblems(
  compiled: { readonly schema: Schema; readonly diagnostics: readonly Diagnostic[] },
  { unresolved }: ModuleSources,
  { deps }: Workspace,
): Diagnostic[] {
  const ambiguous: Diagnostic[] = [];
  const missing = new Set<string>();
  for (const file of compiled.schema.files) {
    for (const imported of file.imports) {
      const files = unresolved.get(imported.path);
      if (!files) continue;
      const place = { path: file.displayPath, span: spanOfImport(file, imported), source: file.tree?.source };
      if (files.length > 1) ambiguous.push({ type: COMPILE, message: describeNamesakes(files), ...place });
      else if (!imported.file && deps.length > 0) missing.add(`${place.path}"${imported.path}"`);
    }
  }
  const names = deps.map(formatModuleName).join(", ");
  const note = ` (it may be in a module under "deps", which Strop does not fetch: ${names})`;
  const explained = compiled.diagnostics.map((diagnostic) =>
    missing.has(`${diagnostic.path}${/"[^"]*"/.exec(diagnostic.message)?.[0]}`)
      ? { ...diagnostic, message: diagnostic.message + note }
      : diagnostic,
  );
  return ambiguous.length > 0 ? [...explained, ...ambiguous].sort(compareDiagnostics) : explained;
}

function spanOfImport({ tree }: File, { node }: Import): Span | undefined {
  return tree && node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
}
