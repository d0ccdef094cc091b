import { Failure } from "../source/failure.js";
import type { Compression } from "./reference-format.js";

/** Four bytes of zstd can stand for 128 KB, so one step gives at most 64 MB. */
const ZSTD_STEP = 2048;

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
  const { Decompress } = await import("fzstd");
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => blocks.push(block));
  for (let start = 0; start < bytes.length; start += ZSTD_STEP) {
    decoder.push(bytes.subarray(start, start + ZSTD_STEP), start + ZSTD_STEP >= bytes.length);
    yield* blocks.splice(0);
  }
}
