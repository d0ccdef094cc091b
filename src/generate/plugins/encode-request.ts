// Requests are lists of chunks, so that a file is encoded once however many requests hold it, and is never copied.

import type { File } from "../../compiler/schema/model.js";
import { ImageTag } from "../../compiler/schema/tags.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { imagePieceEncoder } from "../../image/encode.js";
import { retainedOptions } from "../../image/retention.js";
import { WireType, WireWriter } from "../../image/wire-writer.js";
import type { PluginRequest, RequestEncoding } from "../plugin.js";
import { RequestTag, VersionTag } from "./tags.js";

type PieceEncoder = (file: File) => Uint8Array;

const remembered = requestEncoding(
  imagePieceEncoder({ asFileDescriptorSet: true }),
  imagePieceEncoder({ asFileDescriptorSet: true, excludeSourceRetentionOptions: true }),
);
/** It names no compiler version. Few files have options of source retention, and the others are encoded once. */
const BUF_ENCODING: RequestEncoding = {
  complete: remembered.complete,
  forRuntime: (file) => (hasSourceOptions(file) ? remembered.forRuntime : remembered.complete)(file),
};

/** A CodeGeneratorRequest. */
export function encodeRequest({ files, toGenerate, parameter, encoding = BUF_ENCODING }: PluginRequest): Uint8Array[] {
  const { complete, forRuntime, compilerVersion } = encoding;
  const head = new WireWriter();
  for (const { path } of toGenerate) head.stringField(RequestTag.FileToGenerate, path);
  if (parameter !== "") head.stringField(RequestTag.Parameter, parameter);
  if (compilerVersion) {
    const start = head.begin(RequestTag.CompilerVersion);
    head.int32Field(VersionTag.Major, compilerVersion.major);
    head.int32Field(VersionTag.Minor, compilerVersion.minor);
    head.int32Field(VersionTag.Patch, compilerVersion.patch);
    head.stringField(VersionTag.Suffix, "");
    head.end(start);
  }
  const protoFiles = files.map((file) => (toGenerate.has(file) ? forRuntime(file) : complete(file)));
  return [
    head.finish(),
    ...repeated(RequestTag.ProtoFile, protoFiles),
    ...repeated(RequestTag.SourceFileDescriptor, files.filter((file) => toGenerate.has(file)).map(complete)),
  ];
}

/** A FileDescriptorSet with every option. */
export function encodeDescriptorSet(files: readonly File[], encoding: RequestEncoding = BUF_ENCODING): Uint8Array[] {
  return repeated(ImageTag.File, files.map(encoding.complete));
}

export function requestEncoding(complete: PieceEncoder, forRuntime: PieceEncoder): RequestEncoding {
  return { complete: onceForEach(complete), forRuntime: onceForEach(forRuntime) };
}

function onceForEach(encode: PieceEncoder): PieceEncoder {
  const known = new WeakMap<File, Uint8Array>();
  return (file) => {
    // A piece is a set of one file. Without the one byte of its tag, it is the descriptor after its length.
    const bytes = known.get(file) ?? encode(file).subarray(1);
    known.set(file, bytes);
    return bytes;
  };
}

function repeated(field: number, values: readonly Uint8Array[]): Uint8Array[] {
  const out = new WireWriter();
  out.tag(field, WireType.Delimited);
  const tag = out.finish();
  return values.flatMap((value) => [tag, value]);
}

function hasSourceOptions(file: File): boolean {
  let found = false;
  walkFile(file, ({ options }) => {
    found ||= retainedOptions(options, false) !== options;
  });
  return found;
}
