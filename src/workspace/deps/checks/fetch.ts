// A pinned plugin or policy is one file: its Wasm, or its JSON. The digest is that of the file.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { CheckKind, Pin } from "../../../config/buf-lock.js";
import { formatCommit } from "../../../config/module-name.js";
import { describeDigests } from "../../../registry/content.js";
import { checkDigest } from "../../../registry/digest.js";
import { blamedOn, Failure } from "../../../system/failure.js";
import { ifPresent } from "../../../system/if-present.js";
import { replaceFiles } from "../../../system/output/replace.js";
import { checkFile } from "../cache/layout.js";
import { changedInCache, type FetchOptions, lackedOffline } from "../cache/modules.js";

/** Takes each from the vendor folder or the cache, and downloads those that are not there. In the order given. */
export async function fetchChecks(kind: CheckKind, pins: readonly Pin[], options: FetchOptions): Promise<Uint8Array[]> {
  const atHand = pins.map((pin) => options.vendor?.check(kind, pin) ?? cached(kind, pin, options));
  const missing = pins.filter((_, index) => !atHand[index]);
  const downloaded = missing.length > 0 ? await downloadAll(kind, missing, options) : [];
  return atHand.flatMap((content) => content ?? downloaded.shift() ?? []);
}

function cached(kind: CheckKind, pin: Pin, options: FetchOptions): Uint8Array | undefined {
  const path = checkFile(kind, pin, options);
  const content = path && ifPresent(path, (native) => readFileSync(native));
  if (!path || !content) return undefined;
  const actual = checkDigest(kind, content);
  if (actual === pin.digest) return content;
  if (options.repairsCache) return undefined;
  throw changedInCache(pin, path, actual);
}

async function downloadAll(kind: CheckKind, pins: readonly Pin[], options: FetchOptions): Promise<Uint8Array[]> {
  if (options.offline) throw lackedOffline(pins);
  const { DOWNLOADS } = await import("./download.js");
  const downloaded = await DOWNLOADS[kind](pins, options).catch((error: unknown) => {
    throw blamedOn(`cannot download ${pins.map(formatCommit).join(", ")}`, error);
  });
  return downloaded.map(([pin, content]) => {
    const actual = checkDigest(kind, content);
    if (actual !== pin.digest) {
      throw new Failure(
        `digest verification failed for ${formatCommit(pin)}: the registry's content is not what was pinned\n` +
          describeDigests(pin.digest, actual),
      );
    }
    const path = checkFile(kind, pin, options);
    if (path) replaceFiles([{ path, content }], { cwd: dirname(path), createFolders: true });
    return content;
  });
}
