// The files of a protoc command line, compiled from source or taken from descriptor sets.
import { compile } from "../../compiler/compile.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File } from "../../compiler/schema/model.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { Failure } from "../../system/failure.js";
import { type ProtocArguments, splitList } from "./arguments.js";
import { decodeSets } from "./descriptor-sets.js";
import { ImportPaths } from "./import-paths.js";
import { outlineOf } from "./outline.js";
import { atImport, warningsIn } from "./warnings.js";

export interface ProtocInputs {
  /** In the command line's order. */
  readonly named: readonly File[];
  /** With their imports, which come first. */
  readonly files: readonly File[];
  readonly warnings: readonly Diagnostic[];
  readonly importPaths: ImportPaths | undefined;
}

/** Throws a CompileFailure. */
export function readInputs(args: ProtocArguments, cwd: string, warn: (message: string) => void): ProtocInputs {
  const { descriptor_set_in: sets, direct_dependencies: direct } = args.values;
  const decoded = sets === undefined ? [] : decodeSets(splitList(sets), cwd);
  const inputs =
    sets === undefined || args.importPaths.length > 0
      ? compileInputs(args.inputs, new ImportPaths(args.importPaths, cwd, warn), decoded)
      : selectInputs(args.inputs, decoded);
  if (direct !== undefined) checkDirect(inputs.named, direct.split(":"), args.values.direct_dependencies_violation_msg);
  return inputs;
}

/** The decoded files fill in for those that are not on disk. */
function compileInputs(inputs: readonly string[], importPaths: ImportPaths, decoded: readonly File[]): ProtocInputs {
  const offDisk = decoded.filter(({ path }) => importPaths.diskPathOf(path) === undefined);
  const fallbacks = new Map(offDisk.map((file) => [file.path, file]));
  const paths = inputs.map((input) => (fallbacks.has(input) ? input : importPaths.importPathOf(input)));
  const { schema, diagnostics } = compile([...new Set(paths)], {
    resolve(path) {
      const file = fallbacks.get(path);
      const found = file
        ? { source: new SourceFile(path, outlineOf(file)), module: undefined }
        : importPaths.resolve(path);
      return found && { ...found, followsProtoc: true };
    },
    // An import path may be the root of the disk, which is too much to search for a hint.
    list: () => [],
    explainMissing: () => `it is under none of ${JSON.stringify(importPaths.folders)}; give its root folder with -I`,
  });
  if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
  const byPath = new Map([...schema.files, ...offDisk].map((file) => [file.path, file]));
  const named = filesAt(paths, [...byPath.values()]);
  const files = inImportOrder(named, ({ path }) => byPath.get(path));
  return { named, files, warnings: warningsIn(files, named), importPaths };
}

function selectInputs(paths: readonly string[], all: readonly File[]): ProtocInputs {
  const named = paths.length > 0 ? filesAt(paths, all) : all;
  const files = inImportOrder(named);
  const lost = files.flatMap((file) =>
    file.imports
      .filter((entry) => !entry.file && entry.modifier !== "option")
      .map((entry) => atImport(file, entry, `no descriptor set holds the import "${entry.path}"`)),
  );
  if (lost.length > 0) throw new CompileFailure(lost);
  return { named, files, warnings: [], importPaths: undefined };
}

function filesAt(paths: readonly string[], files: readonly File[]): File[] {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return paths.map((path) => {
    const file = byPath.get(path);
    if (!file) throw new Failure(`${path}: no descriptor set holds it`);
    return file;
  });
}

/** Bazel's strict dependencies. `%s` in the message stands for the import. */
function checkDirect(named: readonly File[], allowed: readonly string[], message: string | undefined): void {
  const template = message ?? 'the import "%s" is not in --direct_dependencies';
  const errors = named.flatMap((file) =>
    file.imports
      .filter(({ path, modifier }) => modifier !== "option" && !allowed.includes(path))
      .map((entry) => atImport(file, entry, template.split("%s").join(entry.path))),
  );
  if (errors.length > 0) throw new CompileFailure(errors);
}
