// Where buf keeps modules and commits in its cache, if there is one.

import type { Pin } from "../../../config/buf-lock.js";
import { type DigestType, digestTypeOf } from "../../../registry/digest.js";
import { cacheFolder } from "../../../system/cache/folder.js";
import type { OpenOptions } from "../../../system/open-options.js";

export function moduleFolder({ registry, owner, name, commit, digest }: Pin, options: OpenOptions): string | undefined {
  return registryPath("modules", digestTypeOf(digest), registry, [owner, name, commit], options);
}

export function commitFile(
  { registry, commit }: Omit<Pin, "digest">,
  type: DigestType,
  options: OpenOptions,
): string | undefined {
  return registryPath("commits", type, registry, [`${commit}.json`], options);
}

function registryPath(
  kind: string,
  type: DigestType,
  registry: string,
  parts: readonly string[],
  { env = process.env, cwd }: OpenOptions,
): string | undefined {
  const host = process.platform === "win32" ? registry.replaceAll(":", "_") : registry;
  return cacheFolder(env, cwd, "v3", kind, type === "b4" ? "shake256" : type, host, ...parts);
}
