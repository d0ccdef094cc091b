import type { OpenOptions } from "../../system/open-options.js";
import { SizeLimit, UNPROVEN_BYTES } from "../../system/size-limit.js";
import type { Chunks } from "./chunks.js";
import { nameOf, type StreamReference } from "./reference.js";
import { openStored, type Stored } from "./stored.js";

/** Sees a large input in its file before it is read into memory, and may refuse it. */
export type Inspect = (descriptor: number) => Promise<void>;

/** The decompressed content of a file, standard input or a URL. */
export async function readBytes(
  reference: StreamReference,
  options: OpenOptions,
  inspect?: Inspect,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(reference, options, inspect)) chunks.push(chunk);
  return (chunks.length === 1 && chunks[0]) || Buffer.concat(chunks);
}

/**
 * The same, a piece at a time. No piece is given before the whole is known to be within the size limit, so a large
 * input is unpacked twice: once to be measured, and once to be used.
 */
export async function* readChunks(
  reference: StreamReference,
  options: OpenOptions,
  inspect?: Inspect,
): AsyncGenerator<Uint8Array> {
  const stored = await openStored(reference, options);
  try {
    const whole = reference.compression === "none" ? stored.whole : undefined;
    const kept = whole ? undefined : await keepIfSmall(await unpacked(stored, reference, options));
    const descriptor = stored.largeFile();
    if (descriptor !== undefined && !stored.encoding) await inspect?.(descriptor);
    yield* whole ? [whole()] : (kept ?? (await unpacked(stored, reference, options)));
  } finally {
    stored.close();
  }
}

/** Reads to the end either way. */
async function keepIfSmall(chunks: Chunks): Promise<Uint8Array[] | undefined> {
  let kept: Uint8Array[] | undefined = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > UNPROVEN_BYTES) kept = undefined;
    kept?.push(chunk);
  }
  return kept;
}

async function unpacked(stored: Stored, reference: StreamReference, { env }: OpenOptions): Promise<Chunks> {
  const name = nameOf(reference);
  async function* limited(chunks: Chunks): AsyncGenerator<Uint8Array> {
    const limit = new SizeLimit(name, env);
    for await (const chunk of chunks) {
      limit.count(chunk.length);
      yield chunk;
    }
  }
  let chunks = limited(stored.chunks());
  if (!stored.encoding && reference.compression === "none") return chunks;
  const { decompress, layersOf } = await import("./decompress.js");
  for (const layer of layersOf(stored.encoding ?? "", reference.compression)) {
    chunks = limited(decompress(chunks, layer, name));
  }
  return chunks;
}
