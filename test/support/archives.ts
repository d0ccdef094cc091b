import { deflateRawSync } from "node:zlib";
import crc32 from "crc-32";
import { Header } from "tar";

type Files = Record<string, string>;

/** Content like "->target" makes a symbolic link, and "=>target" a hard one. */
export function tarOf(files: Files) {
  const blocks = Object.entries(files).flatMap(([path, text]) => {
    const link = ({ "->": "SymbolicLink", "=>": "Link" } as const)[text.slice(0, 2)];
    const content = Buffer.from(link ? "" : text);
    const header = Buffer.alloc(512);
    new Header({ path, size: content.length, type: link ?? "File", linkpath: link ? text.slice(2) : "" }).encode(
      header,
    );
    return [header, content, Buffer.alloc(-content.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export function zipOf(files: Files) {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const halves = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  let entries = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, text] of Object.entries(files)) {
    const [name, content, packed] = [Buffer.from(path), Buffer.from(text), deflateRawSync(text)];
    const sizes = words(crc32.buf(content), packed.length, content.length);
    const header = [halves(20, 0, 8, 0, 0), sizes, halves(name.length, 0)];
    const place = [halves(0, 0, 0), words(0, entries.length)];
    directory = Buffer.concat([directory, words(0x02014b50), halves(20), ...header, ...place, name]);
    entries = Buffer.concat([entries, words(0x04034b50), ...header, name, packed]);
  }
  const count = Object.keys(files).length;
  const end = [words(0x06054b50), halves(0, 0, count, count), words(directory.length, entries.length), halves(0)];
  return Buffer.concat([entries, directory, ...end]);
}
