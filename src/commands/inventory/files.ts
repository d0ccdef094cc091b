// Lists files without compiling them, so that schemas with errors can be listed too.

import { join } from "node:path";
import type { ModuleIdentity } from "../../compiler/schema/model.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import { formatModuleName } from "../../config/module-name.js";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { Failure } from "../../system/failure.js";
import { compareText } from "../../system/util/compare-text.js";
import { FileFinder } from "../../workspace/file-finder.js";
import { parseReference } from "../../workspace/input/parse-reference.js";
import { isLocalReference } from "../../workspace/input/reference.js";
import { describeNamesakes, listFiles, type ModuleFile, readFile } from "../../workspace/module-files.js";
import { type LoadOptions, loadWorkspace } from "../../workspace/open/workspace.js";
import { importableModules } from "../../workspace/sources.js";
import { selectTargets } from "../../workspace/targets.js";
import type { Module } from "../../workspace/workspace.js";

export type Reach = "targets" | "imports" | "importable";

export interface ListedFile {
  readonly path: string;
  readonly displayPath: string;
  /** Empty for a file that is not on the disk. */
  readonly diskPath: string;
  readonly module: ModuleIdentity | undefined;
  readonly isImport: boolean;
}

/** By import path. A built-in well-known type has no file. */
type Found = Map<string, ModuleFile | undefined>;

export async function listInputFiles(reference: string, reach: Reach, options: LoadOptions): Promise<ListedFile[]> {
  const parsed = parseReference(reference);
  if (parsed.format === "image") {
    const { readImage } = await import("../../workspace/open/image.js");
    return (await readImage(parsed, options)).files
      .filter(({ isImport }) => reach !== "targets" || !isImport)
      .map(({ path, module, isImport }) => ({ path, displayPath: path, diskPath: "", module, isImport }));
  }
  const workspace = await loadWorkspace(reference, options);
  const targets: Found = new Map(selectTargets(workspace).map((file) => [file.path, file]));
  const found = new Map(targets);
  if (reach === "imports") addImports(found, importableModules(workspace));
  if (reach === "importable") addImportable(found, importableModules(workspace));
  const isOnDisk = isLocalReference(parsed);
  return [...found].map(([path, file]) => {
    const folder = file && (file.module.name || workspace.input.published) && file.module.tree.disk?.top;
    const inCache = folder ? join(folder, file.root, path) : undefined;
    return {
      path,
      displayPath: file?.displayPath ?? path,
      diskPath: inCache ?? (isOnDisk && file?.module.tree === workspace.input.tree ? file.displayPath : ""),
      module: file?.module.identity,
      isImport: !targets.has(path),
    };
  });
}

function addImports(found: Found, modules: readonly Module[]): void {
  const finder = new FileFinder(modules);
  // Iterating a Map also visits the entries added on the way.
  for (const [path, file] of found) {
    const source = file ? readFile(file) : new SourceFile(path, WELL_KNOWN_TYPES.get(path) ?? "");
    for (const node of parse(source).tree.declarations) {
      if (node.kind !== "import" || found.has(node.path.text)) continue;
      const imported = node.path.text;
      const files = finder.find(imported);
      if (files.length > 1) throw new Failure(describeNamesakes(files));
      if (files.length === 0 && !WELL_KNOWN_TYPES.has(imported)) {
        throw new Failure(`${source.displayPath}: cannot find the imported file "${imported}"`);
      }
      found.set(imported, files[0]);
    }
  }
}

function addImportable(found: Found, modules: readonly Module[]): void {
  for (const file of modules.flatMap((module) => listFiles(module))) {
    const known = found.get(file.path);
    if (!known) found.set(file.path, file);
    else if (known.module !== file.module) throw new Failure(describeNamesakes([known, file]));
  }
  for (const path of WELL_KNOWN_TYPES.keys()) if (!found.has(path)) found.set(path, undefined);
}

export function formatFiles(files: readonly ListedFile[], format: "text" | "json" | "import"): string {
  const label = ({ path, displayPath }: ListedFile): string => (format === "import" ? path : displayPath);
  const lines = files.map((file) => (format === "json" ? toJson(file) : label(file))).sort(compareText);
  return lines.map((line) => `${line}\n`).join("");
}

function toJson({ path, diskPath, module, isImport }: ListedFile): string {
  return JSON.stringify({
    path: diskPath,
    import_path: path,
    module: module ? formatModuleName(module) : "",
    commit: module?.commit ?? "",
    is_import: isImport,
  });
}
