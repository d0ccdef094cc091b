// Where buf keeps modules, commits, plugins and policies in its cache, if there is one.

import { CHECK_DIGEST_TYPES, type CheckKind, type Pin } from "../../../config/buf-lock.js";
import { type AnyDigestType, type DigestType, digestTypeOf } from "../../../registry/digest.js";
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

export function checkFile(
  kind: CheckKind,
  { registry, owner, name, commit }: Pin,
  options: OpenOptions,
): string | undefined {
  const [folder, ending] = kind === "plugin" ? ["plugins", "wasm"] : ["policies", "json"];
  return registryPath(folder, CHECK_DIGEST_TYPES[kind], registry, [owner, name, `${commit}.${ending}`], options);
}

function registryPath(
  kind: string,
  type: AnyDigestType,
  registry: string,
  parts: readonly string[],
  { env = process.env, cwd }: OpenOptions,
): string | undefined {
  const host = process.platform === "win32" ? registry.replaceAll(":", "_") : registry;
  return cacheFolder(env, cwd, "v3", kind, type === "b4" ? "shake256" : type, host, ...parts);
}
