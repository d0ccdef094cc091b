// Opens and builds workspaces as they would be after some changes, none of which is made.
import { join, parse, posix } from "node:path";
import { textLine } from "../../check/report/lines.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import { type BuiltInput, buildAll, selectIn } from "../../engine/inputs.js";
import { realLocation, slashedPath } from "../../system/disk-paths.js";
import { quietly } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { isWithin } from "../../system/paths.js";
import { pinsByName, requirePins } from "../../workspace/deps/locked-pins.js";
import { openLocal } from "../../workspace/input/local.js";
import { lockSources } from "../../workspace/locks.js";
import { completeWorkspace, loadWorkspace } from "../../workspace/open/workspace.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Change } from "./own-files/relocation.js";
import { LOCK_FILE, MODULE_FILES, WORKSPACE_FILES } from "./targets.js";

export interface Trial {
  /** Absent if there are problems. */
  readonly built: BuiltInput | undefined;
  /** Each message, under a key that is the same for the same problem in another workspace. */
  readonly problems: ReadonlyMap<string, string>;
  /** Why it had to do without its dependencies. */
  readonly shortfall: string | undefined;
}

const CONFIG_FILES = new Set([...WORKSPACE_FILES, ...MODULE_FILES, LOCK_FILE]);

/** The workspace that a command run in the folder would see, without its dependencies. The changes have their links followed. */
export function openAfter(changes: readonly Change[], folder: string, options: OpenOptions): Promise<Workspace> {
  const cwd = realLocation(options.cwd);
  const quiet = { ...options, cwd, warn: undefined, skipsDependencies: true };
  const input = openLocal({ format: "dir", path: folder }, quiet);
  return loadWorkspace({ ...input, base: input.folder, tree: changedTree(input.tree, changes, cwd) }, quiet);
}

export async function tryBuilding(
  changes: readonly Change[],
  folder: string,
  options: OpenOptions & { readonly skipsDependencies?: boolean },
): Promise<Trial> {
  let shortfall: string | undefined;
  try {
    let workspace = await openAfter(changes, folder, options);
    try {
      if (!options.skipsDependencies) workspace = await completeWorkspace(workspace, { ...options, warn: undefined });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // A lock that lacks a pin is the workspace's own fault.
      if (lockSources(workspace).length > 0) requirePins(workspace, pinsByName(workspace));
      shortfall = error.message;
    }
    return { built: buildAll(selectIn(workspace, options)), problems: new Map(), shortfall };
  } catch (error) {
    return { built: undefined, problems: problemsOf(error), shortfall };
  }
}

function problemsOf(error: unknown): Map<string, string> {
  if (error instanceof Failure) return new Map([[error.message, error.message]]);
  if (!(error instanceof CompileFailure)) throw error;
  return new Map(
    error.diagnostics.map((each) => [
      `${each.path}:${each.span?.startLine}:${each.span?.startColumn}`,
      textLine(each).trimEnd(),
    ]),
  );
}

/** `tree` holds the whole disk. */
function changedTree(tree: FileTree, changes: readonly Change[], cwd: string): FileTree {
  const top = parse(cwd).root;
  const contents = new Map(
    changes.map(({ path, after, bytes }) => [
      slashedPath(top, join(cwd, path)),
      after === undefined ? undefined : (bytes ?? Buffer.from(after)),
    ]),
  );
  /** A config may be a link to a file that changes. */
  function placeOf(path: string): string {
    if (contents.has(path) || !CONFIG_FILES.has(posix.basename(path))) return path;
    return quietly(() => slashedPath(top, realLocation(join(top, path)))) ?? path;
  }
  return {
    read(path, isBrief): Uint8Array | undefined {
      const place = placeOf(path);
      return contents.has(place) ? contents.get(place) : tree.read(path, isBrief);
    },
    isFile(path): boolean {
      const place = placeOf(path);
      return contents.has(place) ? contents.get(place) !== undefined : tree.isFile(path);
    },
    walk: (start, filter) => [
      ...tree.walk(start, filter).filter((path) => !contents.has(path)),
      ...[...contents.keys()].filter((path) => contents.get(path) && isWithin(path, start) && filter.keepsFile(path)),
    ],
  };
}
