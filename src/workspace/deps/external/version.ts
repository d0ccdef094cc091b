import type { GitPin } from "../../../config/strop-lock.js";
import type { Files } from "../../../registry/digest.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { overlaps } from "../../../system/paths.js";
import type { Workspace } from "../../workspace.js";
import { gitEntry, writeGitEntry } from "../cache/git-entry.js";
import type { GitDependency } from "./declared.js";
import { fetchTree } from "./git-fetch.js";
import { type Needs, needsOf } from "./needs.js";
import { snapshotDigest, takeSnapshot } from "./snapshot.js";

/** One commit of a git dependency. */
export interface Version {
  readonly dependency: GitDependency;
  readonly pin: GitPin;
  /** Absent when its configs cannot be read. */
  readonly needs: Needs | undefined;
  /** Why parts of it are missing. */
  readonly gaps: readonly Failure[];
}

/** What a revision means today. Its files go into the cache. */
export async function pinRevision(
  dependency: GitDependency,
  revision: string,
  workspace: Workspace,
  options: OpenOptions,
): Promise<Version> {
  const { git, ref, subdir } = dependency;
  const wants = (submodule: string): boolean => overlaps(submodule, subdir ?? ".");
  const { commit, tree, submodules, gaps } = await fetchTree(dependency, { revision, wants }, workspace, options);
  let files: Files;
  try {
    files = takeSnapshot(tree, subdir);
  } catch (error) {
    // Its schemas may all be in the submodule.
    throw gaps[0] ?? error;
  }
  const digest = snapshotDigest(files);
  const pin = { git, ref, subdir, commit, digest, submodules: submodules.length > 0 ? submodules : undefined };
  const entry = gitEntry(pin, options);
  if (entry) writeGitEntry(entry, files);
  try {
    return { dependency, pin, needs: needsOf(dependency, tree, options.cwd), gaps };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const unread = new Failure(`what it depends on is unknown: ${error.message}`, { cause: error });
    return { dependency, pin, needs: undefined, gaps: [...gaps, unread] };
  }
}
