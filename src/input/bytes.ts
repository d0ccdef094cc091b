import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { Failure } from "../source/failure.js";
import { ifPresent } from "../system/if-present.js";
import { SizeLimit } from "../system/size-limit.js";
import { decompress } from "./decompress.js";
import type { OpenOptions } from "./open-options.js";
import { nameOf, type StreamReference } from "./reference.js";

/** The decompressed content of a file, standard input or a URL. */
export async function readBytes(reference: StreamReference, options: OpenOptions): Promise<Uint8Array> {
  if (reference.compression === "none") return storedBytes(reference, options);
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(reference, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** The same, a piece at a time, for a reader that keeps only some of it. */
export async function* readChunks(reference: StreamReference, options: OpenOptions): AsyncGenerator<Uint8Array> {
  const name = nameOf(reference);
  const limit = new SizeLimit(name, options.env);
  for await (const chunk of decompress(await storedBytes(reference, options), reference.compression, name)) {
    limit.count(chunk.length);
    yield chunk;
  }
}

async function storedBytes(reference: StreamReference, options: OpenOptions): Promise<Uint8Array> {
  const { path } = reference;
  const { cwd, stdin, env } = options;
  const limit = new SizeLimit(nameOf(reference), env);
  if (/^https?:\/\//.test(path)) return (await import("./download.js")).download(path, limit.bytes, options);
  if (path === "-") {
    if (!stdin) throw new Failure("standard input cannot be read here");
    const content = await stdin();
    limit.count(content.length);
    return content;
  }
  const stats = ifPresent(resolve(cwd, path), (native) => statSync(native));
  if (stats?.isDirectory()) throw new Failure(`${path}: this is a folder; add "#format=dir" to read it as one`);
  limit.count(stats?.size ?? 0);
  const content = ifPresent(resolve(cwd, path), (native) => readFileSync(native));
  if (!content) throw new Failure(`${path}: no such file`);
  return content;
}
