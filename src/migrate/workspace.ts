import { isDeepStrictEqual } from "node:util";
import type { ExtraRules } from "../check/catalog.js";
import { readBufWorkYaml } from "../config/buf-work-yaml.js";
import { readBufYaml } from "../config/buf-yaml.js";
import { readStropYaml } from "../config/strop-yaml.js";
import { childOf, parseYaml, plainValue } from "../config/yaml-tree.js";
import type { FileTree } from "../input/file-tree.js";
import type { OpenOptions } from "../input/open-options.js";
import type { FileChange } from "../report/diff.js";
import { Failure } from "../source/failure.js";
import { joinPath, pathFrom } from "../source/paths.js";
import { SourceFile } from "../source/source-file.js";
import { migrateModules } from "./buf-yaml.js";
import { readComments } from "./comments.js";
import type { OldModule, Warn } from "./modules.js";
import { ownFileChanges } from "./own-files/changes.js";
import type { Change } from "./own-files/relocation.js";
import { findSettings } from "./own-files/settings.js";
import { sortedSet } from "./rules.js";
import { sourceIn } from "./source-in.js";
import { LOCK_FILE, MODULE_FILES, type Targets, WORKSPACE_FILES } from "./targets.js";

export interface WorkspaceOptions extends OpenOptions {
  /** Loads the custom rules of the strop.yaml in a folder, whose IDs a buf.yaml may name. */
  customRules(folder: string): Promise<readonly ExtraRules[]>;
}

export async function workspaceChanges(
  tree: FileTree,
  targets: Targets,
  warn: Warn,
  options: WorkspaceOptions,
): Promise<Change[]> {
  const [onlyWorkspace, another] = targets.workspaces;
  const root = onlyWorkspace && !another && targets.modules.length === 0 ? onlyWorkspace : ".";
  const workspaces = targets.workspaces.flatMap((folder) => {
    const source = sourceIn(tree, folder, WORKSPACE_FILES);
    if (source) return { folder, path: pathFrom(root, folder), source };
    if (isMigrated(tree, folder)) return [];
    throw new Failure(`${joinPath(folder, "buf.work.yaml")}: no such file, looked for because of --workspace`);
  });
  const listed = workspaces.flatMap(({ folder, source }) =>
    readBufWorkYaml(source).map((path) => joinPath(folder, path)),
  );
  // A lock that lies in a module of a v2 workspace does not make that an old module.
  const adopted = v2Modules(tree, root);
  const modules = sortedSet([...listed, ...targets.modules])
    .filter((folder) => !isMigrated(tree, folder))
    .map((folder) => readModule(tree, root, folder))
    .filter(({ path, file }) => file || listed.includes(joinPath(root, path)) || !adopted.includes(path));

  // A buf.work.yaml that lists only v2 modules is a leftover, and can go if no comment goes with it.
  const isLeftover = modules.length === 0 && workspaces.every(({ source }) => readComments(source).length === 0);
  const v2Folder = listed.find((folder) => isMigrated(tree, folder));
  if (v2Folder && !isLeftover) {
    throw new Failure(
      `${v2Folder}/buf.yaml: a module that buf.work.yaml lists must have version v1 or v1beta1, not v2`,
    );
  }
  const old = [...workspaces.map(({ source }) => source), ...modules.flatMap(({ file, lock }) => [file?.source, lock])];
  const changes = new Map<string, FileChange>();
  for (const { displayPath: path, text } of old.filter((source) => source !== undefined)) {
    changes.set(path, { path, before: text, after: undefined });
  }
  if (isLeftover) return [...changes.values()];

  const moduleFolders = modules.map(({ path }) => joinPath(root, path));
  const formerRoots = [
    ...workspaces.map(({ folder }) => folder),
    ...moduleFolders.filter((folder) => !listed.includes(folder)),
  ];
  const relocation = { tree, root, formerRoots, modules };
  const ownChanges = await ownFileChanges(relocation, warn, options);
  const found = findSettings(relocation);
  const settings = found && readStropYaml(found.source).value;
  const additions = {
    extraRules: found && settings?.rules?.length ? await options.customRules(found.folder) : [],
    replaced: new Set(settings?.deps?.flatMap(({ replaces }) => replaces ?? [])),
  };
  const { bufYaml, lock } = await migrateModules(workspaces, modules, additions, warn, options);
  // The old files go only if the new one can be read.
  readBufYaml(new SourceFile("the migrated buf.yaml", bufYaml));
  for (const [name, after] of Object.entries({ "buf.yaml": bufYaml, [LOCK_FILE]: lock })) {
    if (after === undefined) continue;
    const path = joinPath(root, name);
    const existing = sourceIn(tree, root, [name]);
    if (existing && !changes.has(path)) checkNothingIsLost(existing, after);
    changes.set(path, { path, before: existing?.text, after });
  }
  return [...changes.values(), ...ownChanges];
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
  throw new Failure(
    `${existing.displayPath}: migrating the older modules would overwrite this file; move it away, ` +
      "or run from a module's folder, or migrate only templates with --buf-gen-yaml",
  );
}

function readModule(tree: FileTree, root: string, folder: string): OldModule {
  const source = sourceIn(tree, folder, MODULE_FILES);
  return {
    path: pathFrom(root, folder),
    file: source && { source, config: readBufYaml(source) },
    lock: sourceIn(tree, folder, [LOCK_FILE]),
  };
}

function isMigrated(tree: FileTree, folder: string): boolean {
  return v2Modules(tree, folder).length > 0;
}

/** The paths of the modules in a folder's buf.yaml, if that is v2. */
function v2Modules(tree: FileTree, folder: string): string[] {
  const source = sourceIn(tree, folder, MODULE_FILES);
  const config = source && readBufYaml(source);
  return config?.version === "v2" ? config.modules.map(({ path }) => path) : [];
}
