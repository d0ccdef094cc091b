// A plugin's side of protoc's protocol.

import { Edition } from "../../compiler/schema/descriptor-enums.js";
import type { File, Schema } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { FileTag, ImageTag } from "../../compiler/schema/tags.js";
import { Feature, RequestTag, ResponseTag } from "../../generate/plugins/tags.js";
import { decodeImage } from "../../image/decode/decode.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { WireWriter } from "../../image/wire-writer.js";
import { blamedOn, Failure } from "../../system/failure.js";

export interface CheckRequest {
  readonly parameter: string;
  /** The paths of the files that protoc was asked for. The schema's others are imports. */
  readonly targets: readonly string[];
  readonly schema: Schema;
}

export function decodeRequest(bytes: Uint8Array): CheckRequest {
  try {
    return readRequest(new WireReader(bytes));
  } catch (error) {
    throw blamedOn("standard input is not a valid request from protoc", error);
  }
}

function readRequest(wire: WireReader): CheckRequest {
  const targets = new Set<string>();
  const descriptors: Buffer[] = [];
  // protoc sends each target again, with the options that have source retention.
  const complete = new Map<string, Buffer>();
  let parameter = "";
  while (wire.next()) {
    if (wire.number === RequestTag.FileToGenerate) targets.add(wire.string());
    else if (wire.number === RequestTag.Parameter) parameter = wire.string();
    else if (wire.number === RequestTag.ProtoFile) descriptors.push(wire.bytes());
    else if (wire.number === RequestTag.SourceFileDescriptor) {
      const descriptor = wire.bytes();
      complete.set(pathOf(descriptor), descriptor);
    } else wire.skip();
  }

  const image = new WireWriter();
  for (const descriptor of descriptors) image.bytesField(ImageTag.File, complete.get(pathOf(descriptor)) ?? descriptor);
  const files: readonly Draft<File>[] = decodeImage(image.finish()).files;
  if (targets.size === 0) throw new Failure("it names no file to check");
  const paths = new Set(files.map(({ path }) => path));
  for (const path of targets) if (!paths.has(path)) throw new Failure(`it has no descriptor of "${path}"`);
  for (const file of files) file.isImport = !targets.has(file.path);
  return { parameter, targets: [...targets], schema: { files } };
}

function pathOf(descriptor: Uint8Array): string {
  const wire = new WireReader(descriptor);
  while (wire.next()) {
    if (wire.number === FileTag.Name) return wire.string();
    wire.skip();
  }
  return "";
}

/** protoc prints the `error` and fails, unless it is empty. */
export function encodeResponse(error: string): Uint8Array {
  const out = new WireWriter();
  if (error !== "") out.stringField(ResponseTag.Error, error);
  out.int32Field(ResponseTag.Features, Feature.Proto3Optional | Feature.Editions);
  out.int32Field(ResponseTag.MinimumEdition, Edition.Edition2023);
  out.int32Field(ResponseTag.MaximumEdition, Edition.Edition2026);
  return out.finish();
}
