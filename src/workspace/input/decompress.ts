import { pipeline, Readable } from "node:stream";
import { createBrotliDecompress, createGunzip, createInflate } from "node:zlib";
import { Failure } from "../../system/failure.js";
import type { Compression } from "../../system/references/format.js";
import { ChunkReader, type Chunks } from "./chunks.js";

const ZLIB_DECODERS = { gzip: createGunzip, deflate: createInflate, br: createBrotliDecompress };

type Coding = keyof typeof ZLIB_DECODERS | "zstd";

export interface Layer {
  readonly coding: Coding;
  /** Servers often declare a .gz file's own compression as its encoding, and then there is only one to undo. */
  readonly mayBeUndone?: boolean;
}

/** What to undo, from the outside in. As in buf, an encoding that is not known is passed over. */
export function layersOf(contentEncoding: string, compression: Compression): Layer[] {
  const declared = contentEncoding
    .toLowerCase()
    .replaceAll("x-gzip", "gzip")
    .split(/\s*,\s*/);
  const encodings = declared.filter((name): name is Coding => name === "zstd" || Object.hasOwn(ZLIB_DECODERS, name));
  const layers: Layer[] = encodings.map((coding) => ({ coding })).reverse();
  if (compression !== "none") layers.push({ coding: compression, mayBeUndone: encodings.includes(compression) });
  // There is one zstd decoder, for which a second layer would wait forever.
  const zstd = layers.find(({ coding }) => coding === "zstd");
  return layers.filter((layer) => layer.coding !== "zstd" || layer === zstd);
}

/** Gives pieces of a bounded size, so that the caller can stop early. `name` is for messages. */
export async function* decompress(chunks: Chunks, layer: Layer, name: string): AsyncGenerator<Uint8Array> {
  const { coding, mayBeUndone } = layer;
  const reader = new ChunkReader(chunks);
  try {
    if (mayBeUndone && (await reader.peek(2)).toString("hex") !== "1f8b") yield* reader.rest();
    else if (coding === "zstd") yield* (await import("./zstd.js")).unzstd(reader);
    else
      yield* pipeline(
        Readable.from(reader.rest(), { objectMode: false }),
        ZLIB_DECODERS[coding]({ chunkSize: 1 << 18 }),
        () => {},
      );
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`${name}: this is not complete ${coding} data (${(error as Error).message})`);
  } finally {
    reader.close();
  }
}
