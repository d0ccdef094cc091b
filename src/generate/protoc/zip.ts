// A zip file with protoc's very bytes, which no library writes: version 1.0, no compression, dated 1 January 1980.
import crc32 from "crc-32";
import { Failure } from "../../system/failure.js";

const Signature = { Entry: 0x04034b50, DirectoryEntry: 0x02014b50, End: 0x06054b50 } as const;
const VERSION = 10;
const DATE = (1 << 5) | 1;
const MAX_ENTRIES = 0xffff;

export function storedZip(files: readonly (readonly [name: string, content: Buffer])[]): Buffer {
  if (files.length > MAX_ENTRIES) throw new Failure(`an archive cannot hold more than ${MAX_ENTRIES} files`);
  const entries: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [text, content] of files) {
    const name = Buffer.from(text);
    const sizes = longs(crc32.buf(content) >>> 0, content.length, content.length);
    const header = [shorts(VERSION, 0, 0, 0, DATE), sizes, shorts(name.length, 0)];
    const entry = Buffer.concat([longs(Signature.Entry), ...header, name, content]);
    directory.push(
      longs(Signature.DirectoryEntry),
      shorts(VERSION),
      ...header,
      shorts(0, 0, 0),
      longs(0, offset),
      name,
    );
    entries.push(entry);
    offset += entry.length;
  }
  const listing = Buffer.concat(directory);
  const end = [
    longs(Signature.End),
    shorts(0, 0, files.length, files.length),
    longs(listing.length, offset),
    shorts(0),
  ];
  return Buffer.concat([...entries, listing, ...end]);
}

function shorts(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value & 0xff, value >>> 8]));
}

function longs(...values: number[]): Buffer {
  return shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));
}
