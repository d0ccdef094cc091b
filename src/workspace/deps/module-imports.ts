// Which modules import which. It goes by the import statements, so nothing is compiled.

import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { COMPILE, type Diagnostic } from "../../compiler/source/diagnostic.js";
import { parse } from "../../compiler/syntax/parse.js";
import { endOffset, startOffset } from "../../compiler/syntax/tree.js";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { Failure } from "../../system/failure.js";
import { FileFinder } from "../file-finder.js";
import { describeNamesakes, listFiles, type ModuleFile, readFile } from "../module-files.js";
import { importableModules } from "../sources.js";
import type { Module, Workspace } from "../workspace.js";

/**
 * The imports of the modules of these files, and of all that they lead to. A module counts with all its files, except
 * a git or npm dependency: a repository often has files that nobody needs, and whose imports are nowhere.
 */
export function moduleImports(workspace: Workspace, starts: readonly ModuleFile[]): Map<Module, Set<Module>> {
  const importable = importableModules(workspace);
  const external = new Set<Module>(workspace.dependencies.filter((module) => module.external));
  const imports = new Map<Module, Set<Module>>();
  const resolved = new Map<string, ModuleFile | undefined>();
  const pending: ModuleFile[] = [];

  function reach(file: ModuleFile): void {
    const { module } = file;
    if (external.has(module)) pending.push(file);
    else if (!imports.has(module)) for (const each of listFiles(module)) pending.push(each);
    if (!imports.has(module)) imports.set(module, new Set());
  }

  const finder = new FileFinder(importable);
  starts.forEach(reach);
  for (const file of pending) {
    for (const { path, place } of importsOf(file)) {
      if (!resolved.has(path)) {
        const found = finder.find(path);
        if (found.length > 1) throw new Failure(describeNamesakes(found));
        if (found[0]) reach(found[0]);
        else if (!WELL_KNOWN_TYPES.has(path))
          throw new CompileFailure([
            { type: COMPILE, code: "missing-import", message: `cannot find the imported file "${path}"`, ...place() },
          ]);
        resolved.set(path, found[0]);
      }
      const module = resolved.get(path)?.module;
      if (module && module !== file.module) imports.get(file.module)?.add(module);
    }
  }
  return imports;
}

export function importsOf(file: ModuleFile): { path: string; place(): Pick<Diagnostic, "path" | "span" | "source"> }[] {
  const { tree } = parse(readFile(file));
  const { source } = tree;
  return tree.declarations
    .filter((node) => node.kind === "import")
    .map(({ path, first, last }) => ({
      path: path.text,
      place: () => ({
        path: file.displayPath,
        source,
        span: source.span(startOffset(tree, first), endOffset(tree, last)),
      }),
    }));
}
