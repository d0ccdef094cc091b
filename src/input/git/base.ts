// `--base`: the user's input as it was where HEAD left another branch.
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { Failure } from "../../source/failure.js";
import { isWithin, joinPath, pathFrom } from "../../source/paths.js";
import type { FileTree } from "../file-tree.js";
import type { Input } from "../input.js";
import { openLocal } from "../local.js";
import type { OpenOptions } from "../open-options.js";
import { parseReference } from "../parse-reference.js";
import { isLocalReference } from "../reference.js";
import { enclosingRepository } from "./address.js";
import { findBaseTip } from "./base-branch.js";
import { openClone } from "./clone.js";
import { readCommit } from "./commit-tree.js";
import { findMergeBase } from "./merge-base.js";
import { withRemotes } from "./remote.js";

export interface Base {
  /** For messages: `the merge base with origin/main (0123456789ab)`. */
  readonly description: string;
  /** Shows and locates paths as the user's input does. Nothing when that had no schemas at the base. */
  readonly input: Input | undefined;
}

/** `reference` is the command's input. Without a `branch`, the pull request's base or the default branch serves. */
export async function openBase(reference: string, branch: string | undefined, options: OpenOptions): Promise<Base> {
  const local = parseReference(reference);
  if (!isLocalReference(local)) {
    throw new Failure("--base needs a folder or a .proto file as the input; use --against with other inputs");
  }
  const current = openLocal(local, options);
  const found = enclosingRepository(current, options);
  if (!found) {
    const path = resolve(options.cwd, local.path);
    const real = realpathSync(path);
    if (real !== path) return openBase(real + reference.replace(/^[^#]*/, ""), branch, options);
    throw new Failure(`${path}: --base needs an input inside a git repository`);
  }

  const clone = await openClone(found.repository);
  const tip = await findBaseTip(clone, branch);
  const commit = { repository: clone.repository, id: await findMergeBase(clone, tip) };
  // Links and submodules count as they do in the work tree, or what lies behind them would go unchecked.
  const treeOptions = { submodules: "checked-out", followsLinks: !options.disableSymlinks } as const;
  const read = await withRemotes((openRemote) => readCommit(commit, treeOptions, openRemote));
  const tree = mounted(read.tree, found.top, current.tree);
  const schemas = tree.walk(current.protoFile?.path ?? current.folder, {
    keepsFile: (path) => path.endsWith(".proto"),
    entersFolder: () => true,
  });
  return {
    description: `the merge base with ${tip.name} (${commit.id.slice(0, 12)})`,
    input: schemas.length > 0 ? { ...current, tree } : undefined,
  };
}

/** `outer`, with `inner` in place of all that is below `top`. */
function mounted(inner: FileTree, top: string, outer: FileTree): FileTree {
  const outward = (path: string): string => joinPath(top, path);
  return {
    read: (path) => (isWithin(path, top) ? inner.read(pathFrom(top, path)) : outer.read(path)),
    isFile: (path) => (isWithin(path, top) ? inner.isFile(pathFrom(top, path)) : outer.isFile(path)),
    walk(start, filter): string[] {
      if (!isWithin(start, top)) return outer.walk(start, filter);
      const innerFilter = {
        keepsFile: (path: string) => filter.keepsFile(outward(path)),
        entersFolder: (path: string) => filter.entersFolder(outward(path)),
      };
      return inner.walk(pathFrom(top, start), innerFilter).map(outward);
    },
  };
}
