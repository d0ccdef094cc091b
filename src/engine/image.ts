import type { Schema } from "../compiler/schema/model.js";
import { type ImageOptions, imagePieceEncoder } from "../image/encode.js";
import type { ImageEncoding } from "../image/formats.js";
import { compress, serializeImage } from "../image/serialize.js";
import type { Compilation } from "./compilation.js";
import { type TaskKind, taskOf } from "./task.js";

export interface ImageRequest extends ImageOptions {
  /** Without one, the input is only checked for errors. */
  readonly encoding: ImageEncoding | undefined;
  /** The types to keep; all when empty. */
  readonly type: readonly string[];
}

/** Each file's piece of the binary image. */
export const IMAGE_TASK: TaskKind<ImageOptions, Uint8Array> = {
  name: "image",
  reads: "sound",
  start(options) {
    const encode = imagePieceEncoder(options);
    return ({ file }) => encode(file);
  },
};

/** The bytes of an input's image, in pieces. Only a type filter or a text format needs all the files at once. */
export async function imageOf(compilation: Compilation, request: ImageRequest): Promise<Uint8Array[] | undefined> {
  const { encoding, type: types } = request;
  const options: ImageOptions = {
    asFileDescriptorSet: request.asFileDescriptorSet === true,
    excludeImports: request.excludeImports === true,
    excludeSourceInfo: request.excludeSourceInfo === true,
    excludeSourceRetentionOptions: request.excludeSourceRetentionOptions === true,
  };
  if (types.length > 0 || (encoding && encoding.format !== "binpb")) {
    const schema = await filtered(compilation.link(), types);
    return encoding && [await serializeImage(schema, encoding, options)];
  }
  if (encoding === undefined) return void (await compilation.run([]));
  const task = taskOf(IMAGE_TASK, options);
  const results = await compilation.run([task]);
  const byPath = results.valuesOf(task);
  const pieces = results.files.map(({ path }) => byPath.get(path) as Uint8Array);
  return encoding.compression === "none" ? pieces : [await compress(Buffer.concat(pieces), encoding.compression)];
}

async function filtered(schema: Schema, types: readonly string[]): Promise<Schema> {
  if (types.length === 0) return schema;
  const { filterSchema } = await import("../image/filter/filter.js");
  return filterSchema(schema, { types });
}
