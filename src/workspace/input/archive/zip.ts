import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import crc32 from "crc-32";
import { type Entry, fromBufferPromise, fromFdPromise, type ZipFile } from "yauzl";
import { Failure } from "../../../system/failure.js";
import { type SizeLimit, UNPROVEN_BYTES } from "../../../system/size-limit.js";
import type { ArchiveEntry } from "./entry.js";

const UNIX_TYPE_BITS = 0o170000;
const UNIX_FILE = 0o100000;
/** Unpacking many small files twice would double the time of an ordinary archive. */
const SMALL_FILE = 1e6;

/** Many tools write UTF-8 names without saying so, and some on Windows write backslashes. */
const OPTIONS = { autoClose: false, decodeStrings: false, validateEntrySizes: true };

/** Counts the declared sizes, which takes only the directory. */
export async function measureZip(descriptor: number, archive: string, limit: SizeLimit): Promise<void> {
  try {
    const listed = await listEntries(await fromFdPromise(descriptor, OPTIONS));
    for (const { entry, name } of listed) if (isFile(entry, name)) limit.count(entry.uncompressedSize);
  } catch (error) {
    throw asFailure(error, archive);
  }
}

/** `archive` is its name in messages. */
export async function readZip(bytes: Uint8Array, archive: string, limit: SizeLimit): Promise<ArchiveEntry[]> {
  const entries: ArchiveEntry[] = [];
  try {
    const whole = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const zip = await fromBufferPromise(whole, OPTIONS);
    const listed = await listEntries(zip);
    const files = listed.filter(({ entry, name }) => isFile(entry, name));
    const size = files.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
    limit.count(size);
    // A stream fails as soon as it outgrows its declared size. Find that out before keeping much.
    for (const { entry } of files) {
      if (size > UNPROVEN_BYTES && entry.uncompressedSize > SMALL_FILE)
        await finished((await zip.openReadStreamPromise(entry)).resume());
    }
    for (const { entry, name } of listed) {
      entries.push({ name, content: isFile(entry, name) ? await contentOf(zip, entry, name) : undefined });
    }
  } catch (error) {
    throw asFailure(error, archive);
  }
  return entries;
}

function asFailure(error: unknown, archive: string): Failure {
  if (error instanceof Failure) return error;
  return new Failure(`${archive}: this is not a complete zip archive (${(error as Error).message})`);
}

async function listEntries(zip: ZipFile): Promise<{ entry: Entry; name: string }[]> {
  const listed: { entry: Entry; name: string }[] = [];
  for await (const entry of zip.eachEntry())
    listed.push({ entry, name: entry.fileNameRaw.toString().replaceAll("\\", "/") });
  return listed;
}

function isFile({ externalFileAttributes }: Entry, name: string): boolean {
  const type = (externalFileAttributes >>> 16) & UNIX_TYPE_BITS;
  return !name.endsWith("/") && (type === 0 || type === UNIX_FILE);
}

async function contentOf(zip: ZipFile, entry: Entry, name: string): Promise<Uint8Array> {
  const content = await buffer(await zip.openReadStreamPromise(entry));
  if (crc32.buf(content) >>> 0 !== entry.crc32) throw new Error(`${JSON.stringify(name)} has a wrong checksum`);
  return content;
}
