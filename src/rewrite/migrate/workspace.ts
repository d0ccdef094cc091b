import { isDeepStrictEqual } from "node:util";
import type { FileChange } from "../../check/report/diff.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import { readBufYaml } from "../../config/buf-yaml.js";
import type { ExtraRules } from "../../config/rules/catalog.js";
import { readStropYaml } from "../../config/strop-yaml.js";
import { childOf, parseYaml, plainValue } from "../../config/yaml-tree.js";
import { Failure } from "../../system/failure.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { joinPath, pathFrom } from "../../system/paths.js";
import { migrateModules } from "./buf-yaml.js";
import { readComments } from "./comments.js";
import type { OldModule, Warn } from "./modules.js";
import { Obstacle } from "./obstacle.js";
import { isMigrated, type OldRoot } from "./old-roots.js";
import { ownFileChanges } from "./own-files/changes.js";
import type { Change } from "./own-files/relocation.js";
import { findSettings } from "./own-files/settings.js";
import { sortedSet } from "./rules.js";
import { sourceIn } from "./source-in.js";
import { LOCK_FILE, MODULE_FILES } from "./targets.js";
import type { Territory } from "./territory.js";

export interface WorkspaceOptions extends OpenOptions {
  /** Loads the custom rules of the strop.yaml in a folder, whose IDs a buf.yaml may name. */
  customRules(folder: string): Promise<readonly ExtraRules[]>;
}

/** Old roots, and the folder for the buf.yaml that replaces them. */
interface Merger {
  readonly tree: FileTree;
  readonly territory: Territory;
  readonly root: string;
  readonly oldRoots: readonly OldRoot[];
}

export async function workspaceChanges(
  { tree, territory, root, oldRoots }: Merger,
  warn: Warn,
  options: WorkspaceOptions,
): Promise<{ readonly changes: readonly Change[]; readonly addedExceptions: readonly string[] }> {
  const workspaces = oldRoots.flatMap(({ folder, workFile }) =>
    workFile ? { path: pathFrom(root, folder), source: workFile } : [],
  );
  const folders = sortedSet(oldRoots.flatMap(({ modules }) => modules));
  const modules = folders.filter((folder) => !isMigrated(tree, folder)).map((folder) => readModule(tree, root, folder));

  // A buf.work.yaml that lists only v2 modules is a leftover, and can go if no comment goes with it.
  const isLeftover = modules.length === 0 && workspaces.every(({ source }) => readComments(source).length === 0);
  const v2Folder = folders.find((folder) => isMigrated(tree, folder));
  if (v2Folder && !isLeftover) {
    throw new Failure(
      `${v2Folder}/buf.yaml: a module that buf.work.yaml lists must have version v1 or v1beta1, not v2`,
    );
  }
  const old = [...workspaces.map(({ source }) => source), ...modules.flatMap(({ file, lock }) => [file?.source, lock])];
  const changes = new Map<string, FileChange>();
  for (const { displayPath: path, text } of old.filter((source) => source !== undefined)) {
    const offLimits = territory.whyOffLimits(territory.entry(path));
    if (offLimits) warn(`${path} is ${offLimits}, so it stays; the new buf.yaml does not follow later changes to it`);
    else changes.set(path, { path, before: text, after: undefined });
  }
  if (isLeftover) return { changes: [...changes.values()], addedExceptions: [] };

  const formerRoots = sortedSet(oldRoots.map(({ folder }) => folder));
  const relocation = { tree, root, formerRoots, modules };
  const ownChanges = await ownFileChanges(relocation, warn, options);
  const found = findSettings(relocation);
  const settings = found && readStropYaml(found.source).value;
  const additions = {
    extraRules: found && settings?.rules?.length ? await options.customRules(found.folder) : [],
    replaced: new Set(settings?.deps?.flatMap(({ replaces }) => replaces ?? [])),
  };
  const { bufYaml, lock, addedExceptions } = await migrateModules(workspaces, modules, additions, warn, options);
  // The old files go only if the new one can be read.
  readBufYaml(new SourceFile("the migrated buf.yaml", bufYaml));
  for (const [name, after] of Object.entries({ "buf.yaml": bufYaml, [LOCK_FILE]: lock })) {
    if (after === undefined) continue;
    const path = joinPath(root, name);
    // A second read would hide an edit that was made in the meantime.
    const migrated = old.find((source) => source?.displayPath === path);
    const existing = migrated ?? sourceIn(tree, root, [name]);
    if (existing && !migrated) checkNothingIsLost(existing, after);
    changes.set(path, { path, before: existing?.text, after });
  }
  return { changes: [...changes.values(), ...ownChanges], addedExceptions };
}

/** A file that is not being migrated is replaced only by one that says all that it did. */
function checkNothingIsLost(existing: SourceFile, replacement: string): void {
  if (existing.text === replacement) return;
  const [before, after] = [parseYaml(existing), parseYaml(new SourceFile(existing.displayPath, replacement))];
  const keepsSettings =
    before.kind === "map" &&
    [...before.entries].every(([key, { node }]) => {
      const kept = childOf(after, key);
      return kept !== undefined && isDeepStrictEqual(plainValue(node), plainValue(kept));
    });
  if (keepsSettings && readComments(existing).length === 0) return;
  throw new Obstacle(`the result would overwrite ${existing.displayPath}`, "move it away");
}

function readModule(tree: FileTree, root: string, folder: string): OldModule {
  const source = sourceIn(tree, folder, MODULE_FILES);
  return {
    path: pathFrom(root, folder),
    file: source && { source, config: readBufYaml(source) },
    lock: sourceIn(tree, folder, [LOCK_FILE]),
  };
}
