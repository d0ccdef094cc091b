// What the configs in a git dependency's commit ask for.
import { posix, resolve } from "node:path";
import type { LockedPin } from "../../../config/buf-lock.js";
import { isSameRequest } from "../../../config/strop-lock.js";
import { Failure } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import { workspaceIn } from "../../configure.js";
import { findLocal, isRemote, resolveAddress } from "../../input/git/address.js";
import { packedInput } from "../../input/packed.js";
import type { Workspace } from "../../workspace.js";
import { pinsByName } from "../locked-pins.js";
import { type ExternalDependency, externalDependencies, type GitDependency, nameWith } from "./declared.js";
import { pinsInLock } from "./git-lock.js";
import { homeFolders, type ResolveOptions } from "./resolve-options.js";

export interface Needs {
  readonly external: readonly ExternalDependency[];
  /** The commits that its lock has for repositories, at any remove. */
  commitOf(dependency: GitDependency): string | undefined;
  readonly modules: readonly LockedPin[];
}

/** Addresses are rewritten to hold from the folder that the owner's own address starts from. */
export function needsOf(owner: GitDependency, tree: FileTree, cwd: string): Needs {
  const folder = owner.subdir ?? ".";
  const workspace = workspaceIn({ ...packedInput(tree, folder), base: folder }, { cwd });
  const rebased = (address: string): string => addressFrom(owner.git, workspace.root, address);
  const external = externalDependencies(workspace).map((each): ExternalDependency => {
    const brought = { place: owner.place, isBrought: true };
    if (each.kind === "npm") return { ...each, ...brought };
    const git = rebased(each.git);
    return { ...each, ...brought, git, address: git, name: nameWith(git, each.subdir) };
  });
  const pins = pinsInLock(workspace).flatMap((pin) => [pin, ...(pin.deps ?? [])]);
  return {
    external,
    commitOf: (dependency) => pins.find((pin) => isSameRequest({ ...pin, git: rebased(pin.git) }, dependency))?.commit,
    modules: [...pinsByName(workspace).values()].flat(),
  };
}

/** As with a submodule, a relative path starts at the repository that names it, on whatever host that is. */
function addressFrom(repository: string, folder: string, address: string): string {
  if (isRemote(address) || /^(file:|[a-z]:|[\\/])/i.test(address)) return address;
  return resolveAddress(repository.replace(/[\\/]\.git[\\/]?$/, ""), `./${posix.join(folder, address)}`);
}

/** A repository on a server must not make Strop read from this machine. */
export function checkReachable(owner: GitDependency, needed: GitDependency): void {
  if (isRemote(owner.address) && !isRemote(needed.address))
    throw new Failure("a repository on a server can bring along only those with an http(s), ssh or git URL");
}

/** The same for every way to write one repository and subdir. */
export function identityOf({ git, subdir }: GitDependency, workspace: Workspace, options: ResolveOptions): string {
  const [cwd = options.cwd] = homeFolders(workspace, options);
  const place = isRemote(git)
    ? git.replace(/^\w+:\/\/([^/@]*@)?|^([^/@]*@)?([^/:]+):\/?/, (_, __, ___, host) => (host ? `${host}/` : ""))
    : (findLocal(git, { ...options, cwd })?.gitDir ?? resolve(cwd, git));
  return nameWith(place.replace(/[\\/]?(\.git)?[\\/]?$/, ""), subdir);
}
