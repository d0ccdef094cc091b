import type { Pin } from "../../../config/buf-lock.js";
import { formatCommit } from "../../../config/module-name.js";
import { describeDigests, digestOf } from "../../../registry/content.js";
import { digestTypeOf } from "../../../registry/digest.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { diskTree } from "../../input/disk-tree.js";
import type { Vendor } from "../vendor/vendor.js";
import { moduleFolder } from "./layout.js";
import { filesFolder, readModuleEntry, type StoredModule } from "./module-entry.js";

export interface FetchOptions extends OpenOptions {
  /** Downloads again what has changed in the cache, which is otherwise a failure. */
  readonly repairsCache?: boolean | undefined;
  readonly vendor?: Vendor | undefined;
}

/** Takes each module from the vendor folder or the cache, and downloads those that are not there. In the order given. */
export async function fetchModules(pins: readonly Pin[], options: FetchOptions): Promise<StoredModule[]> {
  const cached = pins.map((pin) => cachedModule(pin, options));
  const missing = pins.filter((_, index) => !cached[index]);
  if (missing.length > 0 && options.offline) throw lackedOffline(missing);
  const downloads = missing.length > 0 ? await import("./download.js") : undefined;
  const downloaded = (await downloads?.downloadModules(missing, options)) ?? [];
  return cached.flatMap((module) => module ?? downloaded.shift() ?? []);
}

function cachedModule(pin: Pin, options: FetchOptions): StoredModule | undefined {
  const vendored = options.vendor?.module(pin);
  if (vendored) return { pin, content: vendored, tree: vendored.tree };
  const entry = moduleFolder(pin, options);
  const content = entry && readModuleEntry(entry);
  if (!entry || !content) return undefined;
  const actual = digestOf(content, digestTypeOf(pin.digest));
  if (actual === pin.digest) return { pin, content, tree: diskTree(filesFolder(entry), true) };
  if (options.repairsCache) return undefined;
  throw changedInCache(pin, entry, actual);
}

export function changedInCache(pin: Pin, entry: string, actual: string): Failure {
  return new Failure(
    `digest verification failed for ${formatCommit(pin)}: the cached content is not what was pinned. Either buf.lock ` +
      `was edited, or the cache was; to download it again, delete ${entry}\n` +
      describeDigests(pin.digest, actual),
  );
}

export function lackedOffline(pins: readonly Pin[]): Failure {
  const names = pins.map(formatCommit).join(", ");
  return new Failure(`the cache lacks ${names}, and --offline forbids downloading; run once without it`);
}
