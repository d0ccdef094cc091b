import { compareText } from "../../system/util/compare-text.js";

export const MANIFEST_PATH = "META-INF/MANIFEST.MF";
export const MANIFEST = "Manifest-Version: 1.0\nCreated-By: 1.6.0 (protoc)\n\n";
/** The earliest that a zip file can hold, so that the same files make the same archive. */
const FIXED_TIME = new Date(1980, 0, 1);

export function isArchive(out: string): boolean {
  return /\.(zip|jar)$/.test(out);
}

/** The files, uncompressed and sorted by name. A .jar also gets the manifest that protoc and buf write. */
export async function packArchive(out: string, files: ReadonlyMap<string, Uint8Array>): Promise<Uint8Array> {
  const { Zip, ZipPassThrough } = await import("fflate");
  const manifest: [string, Uint8Array][] = out.endsWith(".jar") ? [[MANIFEST_PATH, Buffer.from(MANIFEST)]] : [];
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  // Java's stream reader finds a manifest only at the start.
  const sorted = [...files].sort(([a], [b]) => compareText(a, b));
  for (const [name, content] of new Map([...manifest, ...sorted])) {
    const entry = new ZipPassThrough(name);
    entry.mtime = FIXED_TIME;
    zip.add(entry);
    entry.push(content, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
