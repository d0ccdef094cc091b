// Archives are unpacked into memory, so nothing in one can reach the disk.
import { posix } from "node:path";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { cleanPath, isWithin } from "../../../system/paths.js";
import { SizeLimit } from "../../../system/size-limit.js";
import { readBytes, readChunks } from "../bytes.js";
import type { Input } from "../input.js";
import { memoryTree } from "../memory-tree.js";
import { packedInput } from "../packed.js";
import { type ArchiveReference, nameOf } from "../reference.js";
import type { ArchiveEntry } from "./entry.js";

export async function openArchive(reference: ArchiveReference, options: OpenOptions): Promise<Input> {
  const { stripComponents, subdir } = reference;
  const archive = nameOf(reference);
  const files = new Map<string, Uint8Array>();
  for (const { name, content } of await readEntries(reference, options)) {
    const path = cleanPath(name);
    if (path === undefined) throw new Failure(`${archive}: the entry ${JSON.stringify(name)} leads out of the archive`);
    const stripped = path.split("/").slice(stripComponents).join("/");
    // macOS keeps the attributes of a.proto in ._a.proto.
    if (content && stripped !== "" && !posix.basename(path).startsWith("._")) files.set(stripped, content);
  }
  if (![...files.keys()].some((path) => path !== subdir && isWithin(path, subdir))) {
    const where = subdir === "." ? "" : ` in the folder "${subdir}"`;
    const when = stripComponents === 0 ? "" : ` after strip_components=${stripComponents}`;
    throw new Failure(`${archive}: the archive has no files${where}${when}`);
  }
  return packedInput(memoryTree(files), subdir);
}

async function readEntries(reference: ArchiveReference, options: OpenOptions): Promise<ArchiveEntry[]> {
  const name = nameOf(reference);
  if (reference.format === "tar") return (await import("./tar.js")).readTar(readChunks(reference, options), name);
  const { measureZip, readZip } = await import("./zip.js");
  const limit = (): SizeLimit => new SizeLimit(name, options.env);
  return readZip(
    await readBytes(reference, options, (descriptor) => measureZip(descriptor, name, limit())),
    name,
    limit(),
  );
}
