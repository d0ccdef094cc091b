// Feeds the reference decoder a block at a time (RFC 8878), because a few bytes can stand for gigabytes.
import { Zstd } from "@hpcc-js/wasm-zstd";
import type { ChunkReader } from "./chunks.js";

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const MAX_BLOCK = 1 << 17;
const RUN_BLOCK = 1;
/** The descriptor of a window of 128 MiB, the largest that the decoder takes. */
const MAX_WINDOW = (27 - 10) << 3;
/** A whole frame that holds the byte 1. */
const PROBE = Buffer.from("28b52ffd200109000001", "hex");

/** The package has one decoder for the whole process. */
let lastTurn: Promise<void> = Promise.resolve();

export async function* unzstd(reader: ChunkReader): AsyncGenerator<Uint8Array> {
  const earlierTurn = lastTurn;
  let endTurn = (): void => {};
  lastTurn = new Promise((resolve) => (endTurn = resolve));
  try {
    await earlierTurn;
    const zstd = await loadDecoder();
    do {
      const magic = (await reader.peek(4)).length === 4 ? (await reader.peek(4)).readUInt32LE() : 0;
      if (magic === FRAME_MAGIC) yield* decodeFrame(reader, zstd);
      else if (magic >>> 4 === SKIPPABLE_MAGIC) await skipFrame(reader);
      else throw new Error("no frame starts where one should");
    } while ((await reader.peek(1)).length > 0);
  } finally {
    endTurn();
  }
}

interface Heap {
  heapView?(data: unknown): Uint8Array;
  heapToUint8Array(data: unknown): Uint8Array;
}

async function loadDecoder(): Promise<Zstd> {
  const zstd = await Zstd.load();
  // The package copies its output through an array of numbers, which takes far longer than decoding it.
  const heap = (zstd as unknown as { _mainModule?: Heap })._mainModule;
  const view = heap?.heapView?.bind(heap);
  if (heap && view) heap.heapToUint8Array = (data) => view(data).slice();
  zstd.reset();
  return zstd;
}

/** The package reports no errors: a decoder that has failed gives no more output. */
async function* decodeFrame(reader: ChunkReader, zstd: Zstd): AsyncGenerator<Uint8Array> {
  const decode = (bytes: Uint8Array): Uint8Array => zstd.decompressChunk(bytes, MAX_BLOCK);
  const flags = (await reader.peek(5))[4] ?? 0;
  const [hasWindow, hasChecksum] = [(flags & 0x20) === 0, (flags & 0x04) !== 0];
  const dictionaryBytes = (1 << (flags & 3)) >> 1;
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : Number(!hasWindow);
  const header = Buffer.from(await reader.take(5 + Number(hasWindow) + dictionaryBytes + sizeBytes));
  // `zstd --long` declares its window whether or not the data needs it.
  if (hasWindow) header[5] = Math.min(header.readUInt8(5), MAX_WINDOW);
  decode(header);
  for (let isLast = false; !isLast; ) {
    const start = await reader.take(3);
    const fields = start.readUIntLE(0, 3);
    const size = fields >> 3;
    isLast = (fields & 1) === 1;
    if (size > MAX_BLOCK) throw new Error("a block is too large");
    const block = decode(Buffer.concat([start, await reader.take(((fields >> 1) & 3) === RUN_BLOCK ? 1 : size)]));
    // Two bytes of a compressed block can say that it has neither literals nor matches.
    if (block.length === 0 && size > 2) throw new Error("a block is damaged, or needs a window of more than 128 MiB");
    yield block;
  }
  if (hasChecksum) decode(await reader.take(4));
  if (decode(PROBE).join() !== "1") throw new Error(hasChecksum ? "it has a wrong checksum" : "a frame is damaged");
}

async function skipFrame(reader: ChunkReader): Promise<void> {
  for (let left = (await reader.take(8)).readUInt32LE(4); left > 0; left -= MAX_BLOCK) {
    await reader.take(Math.min(left, MAX_BLOCK));
  }
}
