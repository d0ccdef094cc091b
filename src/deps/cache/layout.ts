// Where buf keeps modules and commits in its cache.
import { join } from "node:path";
import { cacheFolder } from "../../cache/folder.js";
import type { Pin } from "../../config/buf-lock.js";
import type { OpenOptions } from "../../input/open-options.js";
import { type DigestType, digestTypeOf } from "../digest.js";

export function moduleFolder({ registry, owner, name, commit, digest }: Pin, options: OpenOptions): string {
  return join(registryFolder("modules", digestTypeOf(digest), registry, options), owner, name, commit);
}

export function commitFile({ registry, commit }: Omit<Pin, "digest">, type: DigestType, options: OpenOptions): string {
  return join(registryFolder("commits", type, registry, options), `${commit}.json`);
}

function registryFolder(
  kind: string,
  type: DigestType,
  registry: string,
  { env = process.env, cwd }: OpenOptions,
): string {
  const host = process.platform === "win32" ? registry.replaceAll(":", "_") : registry;
  return join(cacheFolder(env, cwd), "v3", kind, type === "b4" ? "shake256" : type, host);
}
