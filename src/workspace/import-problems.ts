// What the workspace knows about an import, and the compiler does not.

import type { File, Import } from "../compiler/schema/model.js";
import { COMPILE, type Diagnostic } from "../compiler/source/diagnostic.js";
import type { Span } from "../compiler/source/source-file.js";
import { endOffset, startOffset } from "../compiler/syntax/tree.js";
import { groupBy } from "../system/util/group-by.js";
import { describeNamesakes, findFiles, type ModuleFile } from "./module-files.js";
import type { Workspace } from "./workspace.js";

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
    const module = undeclared.find((each) => findFiles([each], path).length > 0);
    const config = module?.external ? "strop.yaml" : "buf.yaml";
    for (const { displayPath } of module ? files : []) {
      warn(
        `${displayPath} imports "${path}" from ${module?.name}, which is only a transitive dependency; add it to "deps" in ${config}`,
      );
    }
  }
}

function spanOfImport({ tree }: File, { node }: Import): Span | undefined {
  return tree && node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
}
