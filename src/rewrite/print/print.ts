// Source from an image. What is printed is compiled again, so that every difference from the image is told.
import { compile } from "../../compiler/compile.js";
import { inImportOrder } from "../../compiler/schema/import-order.js";
import type { File, Schema } from "../../compiler/schema/model.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { isWellKnown, type Sources } from "../../compiler/sources.js";
import { OptionTypes } from "../../image/decode/option-types.js";
import { encodeImage, type ImageOptions } from "../../image/encode.js";
import { counted } from "../../system/util/counted.js";
import { PrintContext } from "./context.js";
import { printFile } from "./file.js";
import { knownNames } from "./names.js";

export interface PrintedFile {
  /** The import path. */
  readonly path: string;
  readonly content: string;
}

export interface PrintOptions {
  readonly indent: string;
  /** Hears of whatever keeps the source from compiling to the image's descriptors. */
  warn(message: string): void;
}

interface Printed {
  readonly context: PrintContext;
  readonly source: SourceFile;
}

/** The source of some files of a decoded image. */
export function printSources(schema: Schema, wanted: readonly File[], { indent, warn }: PrintOptions): PrintedFile[] {
  const names = knownNames(schema);
  const optionTypes = new OptionTypes(names);
  const printed = new Map<string, Printed>();
  const print = (file: File): Printed => {
    const known = printed.get(file.path);
    if (known) return known;
    const context = new PrintContext(file, names, optionTypes);
    const result = { context, source: new SourceFile(file.path, printFile(context, indent)) };
    printed.set(file.path, result);
    return result;
  };
  const results = wanted.map(print);
  const byPath = new Map(schema.files.map((file) => [file.path, file]));
  const resolve: Sources["resolve"] = (path) => {
    const file = byPath.get(path);
    // A well-known type that is not written is the built-in one to whoever compiles the rest.
    return file && (printed.has(path) || !isWellKnown(path)) ? { ...print(file), module: undefined } : undefined;
  };
  for (const { context } of results) for (const message of changesIn(context)) warn(`${context.file.path}: ${message}`);
  check(results, { resolve, list: () => [] }, warn);
  return results.map(({ context, source }) => ({ path: context.file.path, content: source.text }));
}

function changesIn({ leftOut, undeclaredImports }: PrintContext): string[] {
  const imports = [...undeclaredImports].map(({ path }) => path);
  return [
    ...(leftOut.size > 0 ? [`left out what has no definition: ${[...leftOut].join(", ")}`] : []),
    ...(imports.length > 0 ? [`added the imports that it needs: ${imports.join(", ")}`] : []),
  ];
}

function check(results: readonly Printed[], sources: Sources, warn: PrintOptions["warn"]): void {
  const absent = inImportOrder(results.map(({ context }) => context.file))
    .flatMap(({ imports }) => imports)
    .flatMap(({ file, path }) => (file || isWellKnown(path) ? [] : [path]));
  if (absent.length > 0) {
    const paths = [...new Set(absent)];
    const named =
      paths.length === 1 ? `"${paths[0]}"` : `"${paths[0]}" and ${counted(paths.length - 1, "other import")}`;
    warn(`the source was not checked by compiling it, for lack of ${named}`);
    return;
  }
  const { schema, diagnostics } = compile(
    results.map(({ context }) => context.file.path),
    sources,
  );
  for (const { path, span, message } of diagnostics) {
    warn(`${path}${span ? `:${span.startLine}:${span.startColumn}` : ""}: the source does not compile: ${message}`);
  }
  if (diagnostics.length > 0) return;
  const compiled = new Map(schema.files.map((file) => [file.path, file]));
  for (const { context } of results) {
    const { file } = context;
    if (changesIn(context).length > 0 || haveSameDescriptor(file, compiled.get(file.path) as File)) continue;
    warn(`${file.path}: its descriptor has something that source cannot say, so it compiles to another`);
  }
}

/** Whether a file is a well-known type as every compiler has it, which needs no source. */
export function isBuiltIn(file: File): boolean {
  if (!isWellKnown(file.path)) return false;
  const builtIn = compile([file.path], { resolve: () => undefined, list: () => [] }).schema.files.at(-1) as File;
  return haveSameDescriptor(file, builtIn, { excludeSourceRetentionOptions: true });
}

function haveSameDescriptor(a: File, b: File, options: ImageOptions = {}): boolean {
  const encode = (file: File): Uint8Array =>
    encodeImage({ files: [file] }, { ...options, asFileDescriptorSet: true, excludeSourceInfo: true });
  return Buffer.compare(encode(a), encode(b)) === 0;
}
