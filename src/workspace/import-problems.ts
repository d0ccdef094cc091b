// What the workspace knows about an import, and the compiler does not.

import type { File, Import, Schema } from "../compiler/schema/model.js";
import { COMPILE, compareDiagnostics, type Diagnostic } from "../compiler/source/diagnostic.js";
import type { Span } from "../compiler/source/source-file.js";
import { endOffset, startOffset } from "../compiler/syntax/tree.js";
import { formatModuleName } from "../config/module-name.js";
import { groupBy } from "../system/util/group-by.js";
import { describeNamesakes, findFiles, type ModuleFile } from "./module-files.js";
import type { ModuleSources } from "./sources.js";
import type { Workspace } from "./workspace.js";

/** Adds an error for each ambiguous import, and says so where a missing one may be in a dependency that is not pinned. */
export function withImportProblems(
  compiled: { readonly schema: Schema; readonly diagnostics: readonly Diagnostic[] },
  { unresolved }: ModuleSources,
  { deps, modules, dependencies }: Workspace,
): Diagnostic[] {
  const present = [...modules, ...dependencies].map(({ identity }) => identity && formatModuleName(identity));
  const unpinned = deps.map(formatModuleName).filter((name) => !present.includes(name));
  const ambiguous: Diagnostic[] = [];
  const notes = new Map<string, string | undefined>();
  const external = dependencies.filter((module) => module.external);
  const noteFor = ({ path }: File, imported: string): string | undefined => {
    const isSavedAs = (form: string): boolean =>
      findFiles([...modules, ...dependencies], imported.normalize(form)).length > 0;
    const form = ["NFC", "NFD"].find(isSavedAs);
    if (form) return `a file has this path with its accents encoded another way, as ${form}; rename it`;
    if (unpinned.length > 0) return `no buf.lock pins ${unpinned.join(", ")}; run "strop dep update"`;
    const name = findFiles(external, path)[0]?.module.name;
    return name && `what ${name} depends on is not fetched with it; list that in buf.yaml or strop.yaml too`;
  };
  for (const file of compiled.schema.files) {
    for (const imported of file.imports) {
      const files = unresolved.get(imported.path);
      if (!files) continue;
      const place = { path: file.displayPath, span: spanOfImport(file, imported), source: file.tree?.source };
      if (files.length > 1) ambiguous.push({ type: COMPILE, message: describeNamesakes(files), ...place });
      else if (!imported.file) notes.set(`${place.path}"${imported.path}"`, noteFor(file, imported.path));
    }
  }
  const explained = compiled.diagnostics.map((diagnostic) => {
    const note = notes.get(`${diagnostic.path}${/"[^"]*"/.exec(diagnostic.message)?.[0]}`);
    return note ? { ...diagnostic, message: `${diagnostic.message} (${note})` } : diagnostic;
  });
  return ambiguous.length > 0 ? [...explained, ...ambiguous].sort(compareDiagnostics) : explained;
}

/** Warns where a target imports from a module that is here only because a dependency needs it, and may go at any update. */
export function warnOfUndeclaredImports(
  { dependencies, warn }: Workspace,
  targets: readonly ModuleFile[],
  importsByPath: () => ReadonlyMap<string, readonly string[]>,
): void {
  const undeclared = dependencies.filter(({ isDeclared }) => !isDeclared);
  if (!warn || undeclared.length === 0) return;
  const imports = importsByPath();
  const importers = groupBy(targets, ({ path }) => imports.get(path) ?? []);
  for (const [path, files] of importers) {
    const name = findFiles(undeclared, path)[0]?.module.name;
    for (const { displayPath } of name ? files : []) {
      warn(
        `${displayPath} imports "${path}" from ${name}, which is only a transitive dependency; add it to "deps" in buf.yaml`,
      );
    }
  }
}

function spanOfImport({ tree }: File, { node }: Import): Span | undefined {
  return tree && node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
}
