import type { Schema } from "../compiler/schema/model.js";
import type { ImageOptions } from "../image/encode.js";
import type { ImageEncoding } from "../image/formats.js";
import { compress, serializeImage } from "../image/serialize.js";
import type { SelectedInput } from "./inputs.js";
import { isWorthStreaming } from "./job.js";
import type { StreamOptions } from "./stream.js";

export interface ImageRequest extends ImageOptions {
  /** Without one, the input is only checked for errors. */
  readonly encoding: ImageEncoding | undefined;
  /** The types to keep; all when empty. */
  readonly type: readonly string[];
}

/** The bytes of an input's image in pieces, streamed where the request needs no whole schema. */
export async function imageOf(
  input: SelectedInput,
  request: ImageRequest,
  stream: StreamOptions,
): Promise<Uint8Array[] | undefined> {
  const {
    encoding,
    type: types,
    asFileDescriptorSet,
    excludeImports,
    excludeSourceInfo,
    excludeSourceRetentionOptions,
  } = request;
  const options = { asFileDescriptorSet, excludeImports, excludeSourceInfo, excludeSourceRetentionOptions };
  if (isWorthStreaming(input) && types.length === 0) {
    const { streamTargets } = await import("./stream.js");
    if (encoding === undefined && (await streamTargets(input, { kind: "compile" }, stream))) return undefined;
    if (encoding?.format === "binpb") {
      const pieces = (await streamTargets(input, { kind: "image", options }, stream))?.map(({ value }) => value);
      if (pieces && encoding.compression === "none") return pieces;
      if (pieces) return [await compress(Buffer.concat(pieces), encoding.compression)];
    }
  }
  const schema = await filtered(input.build().schema, types);
  return encoding && [await serializeImage(schema, encoding, options)];
}

async function filtered(schema: Schema, types: readonly string[]): Promise<Schema> {
  if (types.length === 0) return schema;
  const { filterSchema } = await import("../image/filter/filter.js");
  return filterSchema(schema, { types });
}
