// Gets the files of a pin.
import type { GitPin } from "../../../config/strop-lock.js";
import { type Copy, describeDigests } from "../../../registry/content.js";
import { Failure } from "../../../system/failure.js";
import { diskTree } from "../../input/disk-tree.js";
import { memoryTree } from "../../input/memory-tree.js";
import type { Workspace } from "../../workspace.js";
import { gitEntry, readGitEntry, writeGitEntry } from "../cache/git-entry.js";
import type { GitDependency } from "./declared.js";
import type { ResolveOptions } from "./resolve-options.js";
import { snapshotDigest, takeSnapshot } from "./snapshot.js";

/** From the cache. An entry that is absent, unfinished or changed is fetched again. */
export async function pinnedCopy(
  dependency: GitDependency,
  pin: GitPin,
  workspace: Workspace,
  options: ResolveOptions,
): Promise<Copy> {
  const entry = gitEntry(pin, options);
  const cached: Copy["files"] = entry ? readGitEntry(entry) : new Map();
  if (entry && snapshotDigest(cached) === pin.digest) return { tree: diskTree(entry, true), files: cached };

  const { fetchTree } = await import("./git-fetch.js");
  const wants = (submodule: string): boolean => pin.submodules?.some(({ path }) => path === submodule) ?? false;
  const { tree, gaps } = await fetchTree(dependency, { revision: pin.commit, wants }, workspace, options).catch(
    (error) => {
      if (!(error instanceof Failure)) throw error;
      const state = cached.size > 0 ? "does not have the digest in strop.lock in the cache" : "is not in the cache";
      throw new Failure(`the pinned commit ${pin.commit} ${state}, and ${error.message}`, { cause: error });
    },
  );
  if (gaps[0]) throw gaps[0];
  const files = takeSnapshot(tree, dependency.subdir);
  const actual = snapshotDigest(files);
  if (actual !== pin.digest) {
    throw new Failure(
      `digest verification failed for commit ${pin.commit}: its content is not what strop.lock pins. If the lock was ` +
        `edited, restore it or run "strop dep update"\n${describeDigests(pin.digest, actual)}`,
    );
  }
  if (entry) writeGitEntry(entry, files);
  return { tree: entry ? diskTree(entry, true) : memoryTree(files), files };
}
