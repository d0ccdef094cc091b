// What the workspace knows about an import, and the compiler does not.

import type { File, Import } from "../compiler/schema/model.js";
import { COMPILE, type Diagnostic } from "../compiler/source/diagnostic.js";
import type { Span } from "../compiler/source/source-file.js";
import { endOffset, startOffset } from "../compiler/syntax/tree.js";
import { formatModuleName } from "../config/module-name.js";
import { groupBy } from "../system/util/group-by.js";
import { describeNamesakes, findFiles, type ModuleFile } from "./module-files.js";
import type { Workspace } from "./workspace.js";

/** Says why an import may be missing: it may be in a dependency that is not pinned, for one. */
export function missingImportNotes({
  deps,
  modules,
  dependencies,
}: Workspace): (importer: string, path: string) => string | undefined {
  return (importer, path) => {
    const importable = [...modules, ...dependencies];
    const form = ["NFC", "NFD"].find((each) => findFiles(importable, path.normalize(each)).length > 0);
    if (form) return `a file has this path with its accents encoded another way, as ${form}; rename it`;
    const present = new Set(importable.map(({ identity }) => identity && formatModuleName(identity)));
    const unpinned = deps.map(formatModuleName).filter((name) => !present.has(name));
    if (unpinned.length > 0) return `no buf.lock pins ${unpinned.join(", ")}; run "strop dep update"`;
    const external = dependencies.filter((module) => module.external);
    const name = findFiles(external, importer)[0]?.module.name;
    return name && `what ${name} depends on is not fetched with it; list that in buf.yaml or strop.yaml too`;
  };
}

/** `namesakes` are the files that one of the importer's imports could mean. */
export function ambiguousImportError(importer: File, namesakes: readonly ModuleFile[]): Diagnostic {
  const imported = importer.imports.find(({ path }) => path === namesakes[0]?.path);
  const place = { path: importer.displayPath, span: imported && spanOfImport(importer, imported) };
  return {
    type: COMPILE,
    code: "ambiguous-import",
    message: describeNamesakes(namesakes),
    ...place,
    source: importer.tree?.source,
  };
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
