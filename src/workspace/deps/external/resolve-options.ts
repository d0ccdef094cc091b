// A workspace from a commit or an archive has no place on disk, yet may name packages and repositories by theirs.
import { resolve } from "node:path";
import type { Pin } from "../../../config/buf-lock.js";
import { blamedOn } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import type { OpenOptions } from "../../../system/open-options.js";
import type { DependencyModule, Workspace } from "../../workspace.js";
import type { FetchOptions } from "../cache/modules.js";
import type { ExternalDependency } from "./declared.js";

export interface ResolveOptions extends OpenOptions {
  /** Set when the workspace is the earlier side of a comparison with this one. */
  readonly current?: Workspace | undefined;
  /** Set when that side is a commit. */
  readonly past?: Past | undefined;
  /** The user's own dependencies, which a fetched input takes before those that it pins. */
  readonly lent?: readonly DependencyModule[] | undefined;
}

export interface Past {
  /** False for a registry module that it must do without. */
  isKept?(pin: Pin, options: FetchOptions): Promise<boolean>;
  /** The files to take for a package, given those that are installed today. */
  packageTree(name: string, installed: FileTree): FileTree;
}

/** The folders that may stand for that of its strop.yaml, best first. */
export function homeFolders(workspace: Workspace, { current, cwd }: ResolveOptions): string[] {
  const sides = current ? [workspace, current] : [workspace];
  const onDisk = sides.filter(({ input }) => input.tree.disk);
  const folders = [...onDisk, ...sides].map(({ input, root }) => resolve(cwd, input.display(root)));
  return [...new Set(workspace.input.tree.disk && !current ? folders : [...folders, cwd])];
}

/** Runs `work`, and puts a failure down to the dependency. */
export async function blaming<Result>(
  { place, name }: ExternalDependency,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw blamedOn(`${place}: ${name}`, error);
  }
}
