import { Edition } from "../compiler/schema/descriptor-enums.js";
import type { File, Import, ModuleIdentity, Schema } from "../compiler/schema/model.js";
import { BufExtensionTag, FileTag, ImageTag, ModuleNameTag, ModuleTag } from "../compiler/schema/tags.js";
import { type DescriptorStyle, DescriptorWriter } from "./descriptors.js";
import { writeMessageValue } from "./option-values.js";
import { retainedOptions } from "./retention.js";
import { SourceInfoWriter } from "./source-info.js";
import { WireWriter } from "./wire-writer.js";

export interface ImageOptions {
  /** Leaves out buf's metadata, which makes the image a plain FileDescriptorSet. */
  readonly asFileDescriptorSet?: boolean | undefined;
  readonly excludeImports?: boolean | undefined;
  readonly excludeSourceInfo?: boolean | undefined;
  readonly excludeSourceRetentionOptions?: boolean | undefined;
}

/** The parts of a descriptor that buf and protoc encode differently. */
export type Dialect = (out: WireWriter, keepsSourceOptions: boolean) => DialectWriter;

interface DialectWriter extends DescriptorStyle {
  writeSourceInfo(file: File): void;
}

const BUF: Dialect = (out, keepsSourceOptions) => {
  const sourceInfo = new SourceInfoWriter(out, keepsSourceOptions);
  return {
    writeOptions(tag, given) {
      const options = retainedOptions(given, keepsSourceOptions);
      if (options === undefined) return;
      const start = out.begin(tag);
      writeMessageValue(out, options);
      out.end(start);
    },
    writeSourceInfo: (file) => sourceInfo.write(FileTag.SourceInfo, file),
  };
};

/** An image is less than twice the size of its sources, as a rule. */
const BYTES_PER_SOURCE_CHARACTER = 2;

/** The binary image. */
export function encodeImage(schema: Schema, options: ImageOptions = {}): Uint8Array {
  const files = schema.files.filter(({ isImport }) => !(isImport && options.excludeImports));
  const sourceSize = files.reduce((size, { tree }) => size + (tree?.source.text.length ?? 0), 0);
  // Memory that is never touched costs nothing, while growing would copy the image.
  const out = new WireWriter(sourceSize * BYTES_PER_SOURCE_CHARACTER);
  const writer = new FileWriter(out, options, BUF);
  for (const file of files) writer.write(ImageTag.File, file);
  return out.finish();
}

/** Encodes files one by one. Joined, the pieces are the binary image. */
export function imagePieceEncoder(options: ImageOptions, dialect: Dialect = BUF): (file: File) => Uint8Array {
  const out = new WireWriter();
  const writer = new FileWriter(out, options, dialect);
  return (file) => {
    if (!(file.isImport && options.excludeImports)) writer.write(ImageTag.File, file);
    return out.take();
  };
}

/** Writes FileDescriptorProtos. Fields go in the order of their numbers, as in buf's images. */
class FileWriter {
  readonly #out: WireWriter;
  readonly #options: ImageOptions;
  readonly #descriptors: DescriptorWriter;
  readonly #dialect: DialectWriter;

  constructor(out: WireWriter, options: ImageOptions, dialect: Dialect) {
    this.#out = out;
    this.#options = options;
    this.#dialect = dialect(out, !options.excludeSourceRetentionOptions);
    this.#descriptors = new DescriptorWriter(out, this.#dialect);
  }

  write(tag: number, file: File): void {
    const out = this.#out;
    const dependencies = file.imports.filter(({ modifier }) => modifier !== "option");
    const start = out.begin(tag);
    out.stringField(FileTag.Name, file.path);
    if (file.package !== "") out.stringField(FileTag.Package, file.package);
    for (const { path } of dependencies) out.stringField(FileTag.Dependency, path);
    this.#descriptors.writeContents(file);
    if (!this.#options.excludeSourceInfo) this.#dialect.writeSourceInfo(file);
    writeIndexes(out, FileTag.PublicDependency, dependencies, ({ modifier }) => modifier === "public");
    writeIndexes(out, FileTag.WeakDependency, dependencies, ({ modifier }) => modifier === "weak");
    writeSyntax(out, file);
    for (const { path, modifier } of file.imports) {
      if (modifier === "option") out.stringField(FileTag.OptionDependency, path);
    }
    if (!this.#options.asFileDescriptorSet) writeBufExtension(out, file);
    this.#descriptors.writeUnknown(file);
    out.end(start);
  }
}

function writeIndexes(out: WireWriter, tag: number, imports: Import[], matches: (entry: Import) => boolean): void {
  for (const [index, entry] of imports.entries()) if (matches(entry)) out.int32Field(tag, index);
}

function writeSyntax(out: WireWriter, { edition }: File): void {
  if (edition === Edition.Proto2) return;
  out.stringField(FileTag.Syntax, edition === Edition.Proto3 ? "proto3" : "editions");
  if (edition !== Edition.Proto3) out.int32Field(FileTag.Edition, edition);
}

function writeBufExtension(out: WireWriter, file: File): void {
  const start = out.begin(FileTag.BufExtension);
  out.boolField(BufExtensionTag.IsImport, file.isImport);
  if (file.module) writeModule(out, file.module);
  out.boolField(BufExtensionTag.IsSyntaxUnspecified, !file.isSyntaxSpecified);
  // The count runs on through the option imports, which come last.
  writeIndexes(out, BufExtensionTag.UnusedDependency, file.imports, ({ isUnused }) => isUnused);
  out.end(start);
}

function writeModule(out: WireWriter, { registry, owner, name, commit }: ModuleIdentity): void {
  const start = out.begin(BufExtensionTag.Module);
  const nameStart = out.begin(ModuleTag.Name);
  out.stringField(ModuleNameTag.Registry, registry);
  out.stringField(ModuleNameTag.Owner, owner);
  out.stringField(ModuleNameTag.Name, name);
  out.end(nameStart);
  if (commit !== undefined) out.stringField(ModuleTag.Commit, commit);
  out.end(start);
}
