// The files of a protoc command line, compiled from source or taken from descriptor sets.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { compile } from "../../compiler/compile.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File, Import } from "../../compiler/schema/model.js";
import { FileTag } from "../../compiler/schema/tags.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { COMPILE, type Diagnostic } from "../../compiler/source/diagnostic.js";
import { endOffset, startOffset } from "../../compiler/syntax/tree.js";
import { decodeImage } from "../../image/decode/decode.js";
import { joinRecords, splitRecords, type WireRecord } from "../../message/records.js";
import { attempt } from "../../system/errors.js";
import { blamedOn, Failure } from "../../system/failure.js";
import { type ProtocArguments, splitList } from "./arguments.js";
import { ImportPaths } from "./import-paths.js";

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
  const inputs = sets === undefined ? compileInputs(args, cwd, warn) : decodeInputs(args.inputs, splitList(sets), cwd);
  if (direct !== undefined) checkDirect(inputs.named, direct.split(":"), args.values.direct_dependencies_violation_msg);
  return inputs;
}

function compileInputs(args: ProtocArguments, cwd: string, warn: (message: string) => void): ProtocInputs {
  const importPaths = new ImportPaths(args.importPaths, cwd, warn);
  const paths = args.inputs.map((input) => importPaths.importPathOf(input));
  const { schema, diagnostics } = compile([...new Set(paths)], importPaths);
  if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
  const named = filesAt(paths, schema.files);
  const warnings = [...new Set(named)].flatMap((file) =>
    file.imports.filter(isReportedUnused).map(
      (entry): Diagnostic => ({
        ...atImport(file, entry, `the import "${entry.path}" is unused`),
        severity: "warning",
      }),
    ),
  );
  return { named, files: inImportOrder(named), warnings, importPaths };
}

/** protoc does not follow the use of option imports, nor of files that pass others on. */
function isReportedUnused({ isUnused, modifier, file }: Import): boolean {
  return isUnused && modifier !== "option" && !file?.imports.some((entry) => entry.modifier === "public");
}

function decodeInputs(paths: readonly string[], sets: readonly string[], cwd: string): ProtocInputs {
  // Sets often share imports. The first copy of a file counts.
  const byName = new Map<string, WireRecord>();
  for (const set of sets) {
    for (const [name, record] of readSet(set, cwd)) if (!byName.has(name)) byName.set(name, record);
  }
  let all: readonly File[];
  try {
    all = decodeImage(joinRecords([...byName.values()])).files;
  } catch (error) {
    throw blamedOn(sets.join(", "), error);
  }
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

function readSet(path: string, cwd: string): [name: string, file: WireRecord][] {
  const bytes = attempt("read", path, () => readFileSync(resolve(cwd, path)));
  try {
    return splitRecords(bytes).map((file) => {
      const name = splitRecords(file.body).find(({ number }) => number === FileTag.Name);
      return [Buffer.from(name?.body ?? []).toString(), file];
    });
  } catch (cause) {
    throw new Failure(`${path}: it is not a descriptor set`, { cause });
  }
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

function atImport({ tree, displayPath }: File, { node }: Import, message: string): Diagnostic {
  const span = tree && node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
  return { type: COMPILE, message, path: displayPath, span };
}
