// Requests are lists of chunks, so that a file is encoded once however many requests hold it, and is never copied.

import type { File } from "../../compiler/schema/model.js";
import { ImageTag } from "../../compiler/schema/tags.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { imagePieceEncoder } from "../../image/encode.js";
import { retainedOptions } from "../../image/retention.js";
import { WireType, WireWriter } from "../../image/wire-writer.js";
import type { PluginRequest } from "../plugin.js";
import { RequestTag } from "./tags.js";

const encodeComplete = imagePieceEncoder({ asFileDescriptorSet: true });
const encodeForRuntime = imagePieceEncoder({ asFileDescriptorSet: true, excludeSourceRetentionOptions: true });
const complete = new WeakMap<File, Uint8Array>();
const forRuntime = new WeakMap<File, Uint8Array>();

/** A CodeGeneratorRequest. Like buf's, it names no compiler version. */
export function encodeRequest({ files, toGenerate, parameter }: PluginRequest): Uint8Array[] {
  const head = new WireWriter();
  for (const { path } of toGenerate) head.stringField(RequestTag.FileToGenerate, path);
  if (parameter !== "") head.stringField(RequestTag.Parameter, parameter);
  const protoFiles = files.map((file) => (toGenerate.has(file) ? runtimeDescriptor(file) : completeDescriptor(file)));
  return [
    head.finish(),
    ...repeated(RequestTag.ProtoFile, protoFiles),
    ...repeated(RequestTag.SourceFileDescriptor, [...toGenerate].map(completeDescriptor)),
  ];
}

/** A FileDescriptorSet with every option. */
export function encodeDescriptorSet(files: readonly File[]): Uint8Array[] {
  return repeated(ImageTag.File, files.map(completeDescriptor));
}

function repeated(field: number, values: readonly Uint8Array[]): Uint8Array[] {
  const out = new WireWriter();
  out.tag(field, WireType.Delimited);
  const tag = out.finish();
  return values.flatMap((value) => [tag, value]);
}

function completeDescriptor(file: File): Uint8Array {
  const bytes = complete.get(file) ?? withoutTag(encodeComplete(file));
  complete.set(file, bytes);
  return bytes;
}

/** Without the options of source retention, which few files have. */
function runtimeDescriptor(file: File): Uint8Array {
  const bytes =
    forRuntime.get(file) ?? (hasSourceOptions(file) ? withoutTag(encodeForRuntime(file)) : completeDescriptor(file));
  forRuntime.set(file, bytes);
  return bytes;
}

function hasSourceOptions(file: File): boolean {
  let found = false;
  walkFile(file, ({ options }) => {
    found ||= retainedOptions(options, false) !== options;
  });
  return found;
}

/** The descriptor after its length: a set of one file, less the one byte of its tag. */
function withoutTag(piece: Uint8Array): Uint8Array {
  return piece.subarray(1);
}
