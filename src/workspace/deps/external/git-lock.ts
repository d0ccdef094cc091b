// A workspace's strop.lock, which stands beside its strop.yaml.

import { SourceFile } from "../../../compiler/source/source-file.js";
import type { Pin } from "../../../config/buf-lock.js";
import type { ModuleName } from "../../../config/module-config.js";
import { parseModuleName } from "../../../config/module-name.js";
import {
  type BroughtPin,
  type DeclaredPin,
  formatStropLock,
  type GitPin,
  isSameRequest,
  readStropLock,
} from "../../../config/strop-lock.js";
import { Failure } from "../../../system/failure.js";
import type { OutputFile } from "../../../system/output/replace.js";
import { joinPath } from "../../../system/paths.js";
import type { Workspace } from "../../workspace.js";
import { ownNames, pinsByName } from "../locked-pins.js";
import { externalDependencies, type GitDependency, type NpmDependency, nameWith } from "./declared.js";

const LOCK = "strop.lock";

/** By the names of the git dependencies in strop.yaml. */
export type GitPins = ReadonlyMap<string, DeclaredPin>;

export type PinnedDependency = NpmDependency | (GitDependency & { readonly pin: GitPin });

export function gitDependencies(workspace: Workspace): GitDependency[] {
  return externalDependencies(workspace).filter((dependency) => dependency.kind === "git");
}

/** The pin of each git dependency. One that the lock does not pin as strop.yaml has it is a failure. */
export function lockedGitPins(workspace: Workspace): GitPins {
  const dependencies = gitDependencies(workspace);
  const pins = dependencies.length > 0 ? pinsInLock(workspace) : [];
  return new Map(
    dependencies.map((dependency) => {
      const pin = pins.find((each) => isSameRequest(each, dependency));
      if (pin) return [dependency.name, pin];
      const { place, name, git } = dependency;
      const state = pins.some((each) => each.git === git) ? "pinned with another ref or subdir" : "not pinned";
      throw new Failure(`${place}: ${name} is ${state} in ${LOCK}; run "strop dep update"`);
    }),
  );
}

export function pinsInLock({ input, root }: Workspace): DeclaredPin[] {
  const path = joinPath(root, LOCK);
  const content = input.tree.read(path);
  return content ? readStropLock(new SourceFile(input.display(path), content)) : [];
}

/** What strop.yaml lists, and then the repositories that those bring along. */
export function pinnedDependencies(workspace: Workspace, pins: GitPins): PinnedDependency[] {
  const byName = new Map<string, PinnedDependency>();
  for (const each of externalDependencies(workspace))
    byName.set(each.name, each.kind === "git" ? { ...each, pin: pins.get(each.name) as GitPin } : each);
  for (const { name, place } of gitDependencies(workspace)) {
    for (const pin of pins.get(name)?.deps ?? []) {
      const brought = broughtDependency(pin, place);
      if (!byName.has(brought.name)) byName.set(brought.name, { ...brought, pin });
    }
  }
  return [...byName.values()];
}

function broughtDependency({ git, ref, subdir, replaces = "" }: BroughtPin, place: string): GitDependency {
  const name = nameWith(git, subdir);
  return {
    kind: "git",
    name,
    address: git,
    git,
    ref,
    subdir,
    replaces: parseModuleName(replaces),
    place,
    isBrought: true,
  };
}

/** The registry modules that git dependencies bring along, but for those that the workspace has a version of. */
export function broughtModules(workspace: Workspace, pins: GitPins): Pin[] {
  const brought = [...pins.values()].flatMap(({ modules = [] }) => modules);
  if (brought.length === 0) return [];
  const taken = new Set([...ownNames(workspace), ...pinsByName(workspace).keys()]);
  const byName = new Map(brought.filter(({ name }) => !taken.has(name)).map((pin) => [pin.name, pin]));
  return Array.from(byName.values(), (pin) => ({ ...pin, ...(parseModuleName(pin.name) as ModuleName) }));
}

/** Reads the lock now, and rewrites it with pins that come later. Nothing when there is neither a pin nor a lock to empty. */
export function gitLockWriter({ input, root }: Workspace): (pins: GitPins) => OutputFile[] {
  const path = joinPath(root, LOCK);
  const asRead = input.tree.read(path) ?? null;
  return (pins) =>
    pins.size > 0 || asRead
      ? [{ path: input.display(path), content: formatStropLock([...pins.values()]), asRead }]
      : [];
}
