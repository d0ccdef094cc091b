import { buffer } from "node:stream/consumers";
import crc32 from "crc-32";
import { type Entry, fromBufferPromise, type ZipFile } from "yauzl";
import { Failure } from "../../source/failure.js";
import type { SizeLimit } from "../../system/size-limit.js";
import type { ArchiveEntry } from "./entry.js";

const UNIX_TYPE_BITS = 0o170000;
const UNIX_FILE = 0o100000;

/** `archive` is its name in messages. */
export async function readZip(bytes: Uint8Array, archive: string, limit: SizeLimit): Promise<ArchiveEntry[]> {
  const entries: ArchiveEntry[] = [];
  try {
    const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    // Many tools write UTF-8 names without saying so, and some on Windows write backslashes.
    const zip = await fromBufferPromise(whole, { decodeStrings: false, validateEntrySizes: true });
    for await (const entry of zip.eachEntry()) {
      const name = entry.fileNameRaw.toString().replaceAll("\\", "/");
      entries.push({ name, content: isFile(entry, name) ? await contentOf(zip, entry, name, limit) : undefined });
    }
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`${archive}: this is not a complete zip archive (${(error as Error).message})`);
  }
  return entries;
}

function isFile({ externalFileAttributes }: Entry, name: string): boolean {
  const type = (externalFileAttributes >>> 16) & UNIX_TYPE_BITS;
  return !name.endsWith("/") && (type === 0 || type === UNIX_FILE);
}

async function contentOf(zip: ZipFile, entry: Entry, name: string, limit: SizeLimit): Promise<Uint8Array> {
  // The stream fails as soon as it outgrows this size.
  limit.count(entry.uncompressedSize);
  const content = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32.buf(content) >>> 0 !== entry.crc32) throw new Error(`${JSON.stringify(name)} has a wrong checksum`);
  return content;
}
