import { join } from "node:path";
import { Store } from "../system/cache/store.js";
import { pathFrom } from "../system/paths.js";
import type { ModuleFile } from "../workspace/module-files.js";
import type { Workspace } from "../workspace/workspace.js";
import { Resident } from "./resident.js";
import type { WorkOptions } from "./schedule.js";
import { Shelf } from "./shelf.js";
import { Snapshot } from "./snapshot.js";

export interface EngineOptions {
  /** Where results are kept for the next process. Without it they last as long as the engine. */
  readonly cacheFolder?: string | undefined;
  /** The program's file, to start threads from. Without it there are none. */
  readonly script?: string | undefined;
  /** Set when the engine ends with one command. It then keeps no results of a few files. */
  readonly isShortLived?: boolean;
}

/** Hashing and storing fewer files adds a seventh to a run, which is mostly the start of Node anyway. */
const FILES_WORTH_KEEPING = 20;
const MOST_BRIEF_FILES = 300;

/**
 * Compiles one workspace as it changes. It is never told what changed: each snapshot looks at its own files, and takes
 * from earlier ones, and from the disk, every result whose key still fits.
 */
export class Engine {
  readonly #options: EngineOptions;
  readonly #resident = new Resident();
  #shelf: Shelf | undefined;

  constructor(options: EngineOptions = {}) {
    this.#options = options;
  }

  /** `targets` are in order of import path. `work` holds for every request that gives no options of its own. */
  snapshot(workspace: Workspace, targets: readonly ModuleFile[], work: WorkOptions = {}): Snapshot {
    const { cacheFolder, script, isShortLived } = this.#options;
    const shared = {
      resident: this.#resident,
      work,
      isBrief: isShortLived === true && script !== undefined && targets.length < MOST_BRIEF_FILES,
      keepsResults: !isShortLived || targets.length >= FILES_WORTH_KEEPING,
    };
    if (!shared.keepsResults)
      return new Snapshot(workspace, targets, { ...shared, shelf: new Shelf(undefined, ""), script: undefined });
    const store = cacheFolder === undefined ? undefined : new Store(join(cacheFolder, "strop", "results"));
    this.#shelf ??= new Shelf(store, placeOf(workspace, targets));
    return new Snapshot(workspace, targets, { ...shared, shelf: this.#shelf, script });
  }
}

/** Tells workspaces apart without an absolute path, so that a fresh checkout finds the results of the last. */
function placeOf({ modules, root, selection, input }: Workspace, targets: readonly ModuleFile[]): string {
  const fromRoot = (path: string): string => pathFrom(root, path);
  const chosen = [input.folder, ...selection.paths, "", ...selection.excludePaths].map(fromRoot);
  return JSON.stringify([modules.map(({ folder }) => fromRoot(folder)), chosen, targets[0]?.path]);
}
