import type { Schema } from "../schema/model.js";
import { encodeImage, type ImageOptions } from "./encode.js";
import type { Compression, ImageEncoding } from "./formats.js";

/** The bytes of an image file, in pieces. */
export async function serializeImage(
  schema: Schema,
  encoding: ImageEncoding,
  options: ImageOptions = {},
): Promise<Uint8Array[]> {
  const binary = encodeImage(schema, options);
  if (encoding.format === "binpb") return compress([...binary], encoding.compression);
  const { imageToText } = await import("./text-formats.js");
  return compress(await imageToText(schema, binary, encoding), encoding.compression);
}

async function compress(pieces: Uint8Array[], compression: Compression): Promise<Uint8Array[]> {
  if (compression === "none") return pieces;
  if (compression === "gzip") {
    const { gzipSync } = await import("node:zlib");
    return [gzipSync(Buffer.concat(pieces))];
  }
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  const zstd = await Zstd.load();
  return [zstd.compress(Buffer.concat(pieces))];
}
