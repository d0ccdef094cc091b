import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { joinPath } from "../system/paths.js";
import type { ModuleFile } from "../workspace/module-files.js";

/** What stood at an import path. */
export type Fingerprint = readonly [
  /** Of the bytes; empty when no module has the file. */
  digest: string,
  /** While the file's metadata reads the same, so do its bytes. Empty when that is not certain. */
  stamp: string,
];

export const NO_FILE: Fingerprint = ["", ""];

/** A file changed within the last tick of its file system's clock could change again without a trace. */
const COARSE_TICK_MS = 2000;
/** For clocks that record fractions of a second. */
const FINE_TICK_MS = 100;

/** The next read may overwrite the bytes. */
export function readWithFingerprint(file: ModuleFile): { bytes: Uint8Array; fingerprint: Fingerprint } | undefined {
  // Taken first, so that an edit in between spoils the stamp and not the digest.
  const stamp = stampOf(file);
  const bytes = file.module.tree.read(joinPath(file.root, file.path), true);
  return bytes && { bytes, fingerprint: [createHash("sha256").update(bytes).digest("base64"), stamp] };
}

/** Gives `earlier` itself if the file has not been touched since. */
export function currentFingerprint(file: ModuleFile, earlier: Fingerprint): Fingerprint | undefined {
  return earlier[1] !== "" && earlier[1] === stampOf(file) ? earlier : readWithFingerprint(file)?.fingerprint;
}

/** It has the time of the last change, which unlike that of the last modification cannot be set back. */
function stampOf({ module, root, path }: ModuleFile): string {
  const top = module.tree.disk?.top;
  const stats = top === undefined ? undefined : statSync(join(top, root, path), { throwIfNoEntry: false });
  if (!stats) return "";
  const tick = stats.mtimeMs % 1000 === 0 || stats.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  if (Math.max(stats.ctimeMs, stats.mtimeMs) > Date.now() - tick) return "";
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
