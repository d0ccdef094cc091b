// Where a repository is: a path on this machine, or a URL.
import { existsSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Failure } from "../../../system/failure.js";
import { ifPresent } from "../../../system/if-present.js";
import { type Address, withoutCredentials } from "../../../system/net/redact.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { upwards } from "../../../system/paths.js";
import type { Input } from "../input.js";
import type { Repository } from "./git.js";

const URL_FORM = /^(https?|ssh|git):\/\/[^-]/;
/** `user@host:path`, which git takes for ssh. */
const SCP_FORM = /^(\w[^/@:]*@)?\w[\w.-]+:(?!:|\/\/)/;

export function isRemote(address: Address): boolean {
  return URL_FORM.test(address) || SCP_FORM.test(address);
}

/** Like git, takes a git folder, a work tree's top, or a bare repository's name without its `.git`. */
export function findLocal(address: Address, options: OpenOptions): Repository | undefined {
  const { cwd, env = process.env, signal, offline } = options;
  const path = resolve(cwd, address.startsWith("file://") ? pathOfUrl(address) : address);
  const gitDir = [join(path, ".git"), path, `${path}.git`].find(isGitDir);
  return gitDir === undefined
    ? undefined
    : { name: withoutCredentials(address), gitDir, cwd, env, signal, offline, config: [] };
}

export function localRepository(address: Address, options: OpenOptions): Repository {
  const repository = findLocal(address, options);
  if (!repository) throw new Failure(`${withoutCredentials(address)}: there is no git repository here`);
  return repository;
}

/** The repository whose work tree holds an input on disk. `top` is a path in the input's tree. */
export function enclosingRepository(
  input: Input,
  options: OpenOptions,
): { top: string; repository: Repository } | undefined {
  for (const top of upwards(input.folder)) {
    const cwd = resolve(options.cwd, input.display(top));
    const repository = findLocal(join(cwd, ".git"), options);
    if (repository) return { top, repository: { ...repository, name: withoutCredentials(cwd), cwd } };
  }
  return undefined;
}

/** A submodule's URL may be relative to that of the repository that holds it. */
export function resolveAddress(parent: Address, address: Address): Address {
  if (!/^\.\.?\//.test(address)) return address;
  const host = /^\w+:\/\/[^/]*/.exec(parent)?.[0] ?? SCP_FORM.exec(parent)?.[0] ?? "";
  return host + posix.join(parent.slice(host.length).replaceAll("\\", "/"), address);
}

function isGitDir(path: string): boolean {
  const stats = ifPresent(path, (native) => statSync(native));
  return stats?.isFile() ? path.endsWith(".git") : existsSync(join(path, "HEAD"));
}

/** buf also takes `file://relative/path`, which is no URL. */
function pathOfUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    return url.slice("file://".length);
  }
}
