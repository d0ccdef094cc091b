import { Failure } from "../source/failure.js";
import type { Compression } from "./reference-format.js";

/** Gives pieces of a bounded size, so that the caller can stop early. `name` is for messages. */
export async function* decompress(
  bytes: Uint8Array,
  compression: Compression,
  name: string,
): AsyncGenerator<Uint8Array> {
  try {
    if (compression === "none") yield bytes;
    else yield* compression === "gzip" ? gunzip(bytes) : unzstd(bytes);
  } catch (error) {
    throw new Failure(`${name}: this is not complete ${compression} data (${(error as Error).message})`);
  }
}

async function* gunzip(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  yield* createGunzip({ chunkSize: 1 << 20 }).end(bytes);
}

async function* unzstd(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  yield (await Zstd.load()).decompress(bytes);
}
