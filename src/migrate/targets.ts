// Decides what to migrate.
import { isAbsolute, posix, relative, resolve } from "node:path";
import type { FileTree } from "../input/file-tree.js";
import { Failure } from "../source/failure.js";
import { cleanPath } from "../source/paths.js";
import { sortedSet } from "./rules.js";

/** Paths from the current folder. */
export interface Targets {
  readonly workspaces: readonly string[];
  readonly modules: readonly string[];
  readonly templates: readonly string[];
}

// The current name, then the former one.
export const WORKSPACE_FILES = ["buf.work.yaml", "buf.work"];
export const MODULE_FILES = ["buf.yaml", "buf.mod"];
export const LOCK_FILE = "buf.lock";
const TEMPLATE_FILE = "buf.gen.yaml";

const CONFIG_FILES = new Set([...WORKSPACE_FILES, ...MODULE_FILES, LOCK_FILE, TEMPLATE_FILE]);
/** What is in these is not the user's to change. */
const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);

/** What the user named or, when that is nothing, every config in the tree. */
export function chooseTargets(named: Targets, tree: FileTree, cwd: string): Targets {
  if (Object.values(named).every((paths) => paths.length === 0)) return discover(tree);
  const clean = (paths: readonly string[]): string[] => sortedSet(paths.map((path) => pathInTree(path, cwd)));
  return { workspaces: clean(named.workspaces), modules: clean(named.modules), templates: clean(named.templates) };
}

function pathInTree(written: string, cwd: string): string {
  const path = cleanPath(isAbsolute(written) ? relative(cwd, resolve(written)) : written);
  if (path === undefined) throw new Failure(`"${written}" is outside the current folder; run from a folder above it`);
  return path;
}

function discover(tree: FileTree): Targets {
  const found = tree.walk(".", {
    keepsFile: (path) => CONFIG_FILES.has(posix.basename(path)),
    entersFolder: (path) => !SKIPPED_FOLDERS.has(posix.basename(path)),
  });
  if (found.length === 0) throw new Failure("found no buf.yaml, buf.work.yaml or buf.gen.yaml in or below this folder");
  const named = (names: readonly string[]): string[] => found.filter((path) => names.includes(posix.basename(path)));
  return {
    workspaces: sortedSet(named(WORKSPACE_FILES).map(posix.dirname)),
    modules: sortedSet(named([...MODULE_FILES, LOCK_FILE]).map(posix.dirname)),
    templates: named([TEMPLATE_FILE]).sort(),
  };
}
