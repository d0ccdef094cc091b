// A workspace's strop.lock, which stands beside its strop.yaml.

import { SourceFile } from "../../../compiler/source/source-file.js";
import { formatStropLock, type GitPin, isSameRequest, readStropLock } from "../../../config/strop-lock.js";
import { Failure } from "../../../system/failure.js";
import type { OutputFile } from "../../../system/output/replace.js";
import { joinPath } from "../../../system/paths.js";
import type { Workspace } from "../../workspace.js";
import { externalDependencies, type GitDependency } from "./declared.js";

const LOCK = "strop.lock";

export function gitDependencies(workspace: Workspace): GitDependency[] {
  return externalDependencies(workspace).filter((dependency) => dependency.kind === "git");
}

/** The pin of each git dependency. One that the lock does not pin as strop.yaml has it is a failure. */
export function lockedGitPins(workspace: Workspace): Map<string, GitPin> {
  const dependencies = gitDependencies(workspace);
  const path = joinPath(workspace.root, LOCK);
  const content = dependencies.length > 0 ? workspace.input.tree.read(path) : undefined;
  const pins = content ? readStropLock(new SourceFile(workspace.input.display(path), content)) : [];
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

/** Reads the lock now, and rewrites it with pins that come later. Nothing when there is neither a pin nor a lock to empty. */
export function gitLockWriter({ input, root }: Workspace): (pins: ReadonlyMap<string, GitPin>) => OutputFile[] {
  const path = joinPath(root, LOCK);
  const asRead = input.tree.read(path) ?? null;
  return (pins) =>
    pins.size > 0 || asRead
      ? [{ path: input.display(path), content: formatStropLock([...pins.values()]), asRead }]
      : [];
}
