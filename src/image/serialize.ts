import type { Schema } from "../compiler/schema/model.js";
import type { Compression } from "../system/references/format.js";
import { encodeImage, type ImageOptions } from "./encode.js";
import type { ImageEncoding } from "./formats.js";

/** The bytes of an image file. */
export async function serializeImage(
  schema: Schema,
  encoding: ImageEncoding,
  options: ImageOptions = {},
): Promise<Uint8Array> {
  if (encoding.format === "binpb") return compress(encodeImage(schema, options), encoding.compression);
  const { imageToText } = await import("./text-formats.js");
  return compress(Buffer.concat(await imageToText(schema, encoding, options)), encoding.compression);
}

export async function compress(bytes: Uint8Array, compression: Compression): Promise<Uint8Array> {
  if (compression === "none") return bytes;
  if (compression === "gzip") {
    const { gzipSync } = await import("node:zlib");
    return gzipSync(bytes);
  }
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  const zstd = await Zstd.load();
  return zstd.compress(bytes);
}
