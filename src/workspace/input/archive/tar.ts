import { Parser } from "tar/parse";
import type { ReadEntry } from "tar/read-entry";
import { Failure } from "../../../system/failure.js";
import type { ArchiveEntry } from "./entry.js";

const FILE_TYPES = ["File", "OldFile", "ContiguousFile"];
const MAGIC_NUMBERS = [
  ["gzip", "1f8b"],
  ["zstd", "28b52ffd"],
] as const;

/** `archive` is its name in messages. */
export async function readTar(chunks: AsyncIterable<Uint8Array>, archive: string): Promise<ArchiveEntry[]> {
  const contents = new Map<string, Uint8Array | undefined>();
  let problem: string | undefined;
  let hasEndMarker = false;

  function onReadEntry(entry: ReadEntry): void {
    const pieces: Buffer[] = [];
    hasEndMarker = false;
    entry.on("end", () => {
      const linked = entry.type === "Link" ? contents.get(entry.linkpath ?? "") : undefined;
      contents.set(entry.path, FILE_TYPES.includes(entry.type) ? Buffer.concat(pieces) : linked);
    });
    entry.on("data", (piece) => pieces.push(piece));
  }
  const parser = new Parser({ strict: true, brotli: false, onReadEntry });
  parser.on("error", (error: Error) => (problem ??= error.message.replace(/^TAR_\w+: /, "")));
  parser.on("nullBlock", () => (hasEndMarker = true));
  parser.on("ignoredEntry", ({ path }: ReadEntry) => {
    if (/\.(proto|yaml|lock)$/.test(path)) problem ??= `${JSON.stringify(path)} is of a kind that cannot be read`;
  });

  let head = "";
  for await (const chunk of chunks) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    if (head.length < 8) head += bytes.toString("hex", 0, 4);
    refuseCompressed(head, archive);
    parser.write(bytes);
    if (problem !== undefined) break;
  }
  parser.end();
  // Without this, a cut between two entries would read as files that were never there.
  if (!hasEndMarker) problem ??= "it stops before its end marker";
  if (problem !== undefined) throw new Failure(`${archive}: this is not a complete tar archive (${problem})`);
  return [...contents].map(([name, content]) => ({ name, content }));
}

/** The parser would decompress these itself, beyond the reach of the size limit. */
function refuseCompressed(head: string, archive: string): void {
  const [compression] = MAGIC_NUMBERS.find(([, magic]) => head.startsWith(magic)) ?? [];
  if (compression) throw new Failure(`${archive}: this is ${compression} data; add "#compression=${compression}"`);
}
