// `--base`: the user's files as they were where HEAD left another branch.
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { Failure } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { isWithin, joinPath, overlaps, pathFrom } from "../../../system/paths.js";
import type { Input } from "../input.js";
import { openLocal } from "../local.js";
import { parseReference } from "../parse-reference.js";
import { isLocalReference } from "../reference.js";
import { findBaseTip, type Tip } from "./base-branch.js";
import { Checkout, type Place } from "./checkout.js";
import { openClone } from "./clone.js";
import { readCommit } from "./commit-tree.js";
import { findMergeBase } from "./merge-base.js";
import type { Commit } from "./objects.js";
import { withRemotes } from "./remote.js";
import { findCommit } from "./revisions.js";
import type { ChooseSubmodule } from "./submodules.js";

/** Its paths are those of the input's tree. */
export interface Base {
  /** For messages: `the merge base with origin/main (0123456789ab)`. */
  readonly description: string;
  /** The user's input, over the earlier files. Its folder may not have existed then. */
  readonly input: Input;
  /** The repository's folder. */
  readonly top: string;
  readonly checkout: Checkout;
  /** The submodules whose files `input` lacks. Only one that has since been removed has an `error`. */
  readonly unread: readonly { readonly path: string; readonly error?: Failure }[];
}

export interface BaseOptions extends OpenOptions {
  /** The folder of the input's workspace, where that is above the input. */
  readonly root?: string | undefined;
}

interface Fork {
  readonly top: string;
  readonly commit: Commit;
  readonly tip: Tip;
  readonly isHead: boolean;
}

/** `reference` is the command's input. Without a `branch`, the pull request's base or the default branch serves. */
export async function openBase(reference: string, branch: string | undefined, options: BaseOptions): Promise<Base> {
  const local = parseReference(reference);
  if (!isLocalReference(local)) {
    throw new Failure("--base needs a folder or a .proto file as the input; use --against with other inputs");
  }
  const current = openLocal(local, options);
  const checkout = new Checkout(current, options);
  const nearest = checkout.placeOf(current.folder);
  if (!nearest) {
    const path = resolve(options.cwd, local.path);
    const real = realpathSync(path);
    if (real === path) throw new Failure(`${path}: --base needs an input inside a git repository`);
    return openBase(real + reference.replace(/^[^#]*/, ""), branch, { ...options, root: undefined });
  }

  const root = options.root ?? current.folder;
  const { top, commit, isHead, tip } = await chooseFork(nearest, checkout, branch, [root, current.locate(".")]);
  const unread: Base["unread"][number][] = [];
  const submodules: ChooseSubmodule = async (inRepository, read) => {
    const path = joinPath(top, inRepository);
    if (checkout.placeOf(path)?.top === path) return read({ mayFetch: true });
    if (await checkout.isSubmodule(path)) {
      unread.push({ path });
      return [];
    }
    return read({ mayFetch: overlaps(path, root) }).catch((error) => {
      if (!(error instanceof Failure)) throw error;
      unread.push({ path, error });
      return [];
    });
  };
  // Links count as they do in the work tree, or what lies behind them would go unchecked.
  const treeOptions = { submodules, followsLinks: !options.disableSymlinks, blobsAtHand: options.blobsAtHand };
  const { tree } = await withRemotes((openRemote) => readCommit(commit, treeOptions, openRemote));
  return {
    description: `${tip.isBase ? "the commit" : "the merge base with"} ${tip.name} (${commit.id.slice(0, 12)})`,
    input: { ...current, tree: mounted(tree, top, current.tree), commit: { isHead, workTree: top } },
    top,
    checkout,
    unread,
  };
}

/**
 * A submodule's bump shows only in the history of the repository around it. So that one counts, unless all of `seats`,
 * the workspace and the user, are in the submodule, and that has work of its own or was given a branch.
 */
async function chooseFork(
  place: Place,
  checkout: Checkout,
  branch: string | undefined,
  seats: readonly (string | undefined)[],
): Promise<Fork> {
  const parent = await checkout.superprojectOf(place);
  if (!parent) return forkIn(place, branch);
  const inParent = (): Promise<Fork> => chooseFork(parent, checkout, branch, seats);
  if (seats.some((seat) => seat === undefined || !isWithin(seat, place.top))) {
    return inParent().catch(orElse(() => forkIn(place, branch), Boolean(branch)));
  }
  const own = await forkIn(place, branch).catch(orElse(inParent, true));
  return own.isHead && !branch ? inParent().catch(orElse(async () => own, true)) : own;
}

/** For `catch`. If the other way fails too, the first failure is the one to tell. */
function orElse(other: () => Promise<Fork>, isAllowed: boolean): (error: unknown) => Promise<Fork> {
  return (error) =>
    isAllowed && error instanceof Failure ? other().catch(() => Promise.reject(error)) : Promise.reject(error);
}

async function forkIn({ top, repository }: Place, branch: string | undefined): Promise<Fork> {
  const clone = await openClone(repository);
  const tip = await findBaseTip(clone, branch);
  const commit = { repository: clone.repository, id: await findMergeBase(clone, tip) };
  return { top, commit, tip, isHead: commit.id === (await findCommit(commit.repository, "HEAD")) };
}

/** `outer`, with `inner` in place of all that is below `top`. */
function mounted(inner: FileTree, top: string, outer: FileTree): FileTree {
  const outward = (path: string): string => joinPath(top, path);
  return {
    read: (path) => (isWithin(path, top) ? inner.read(pathFrom(top, path)) : outer.read(path)),
    isFile: (path) => (isWithin(path, top) ? inner.isFile(pathFrom(top, path)) : outer.isFile(path)),
    objectId: (path) => (isWithin(path, top) ? inner.objectId?.(pathFrom(top, path)) : undefined),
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
