// Decides what to migrate.
import { existsSync } from "node:fs";
import { isAbsolute, join, posix, relative, resolve } from "node:path";
import { Failure } from "../../system/failure.js";
import { cleanPath, upwards } from "../../system/paths.js";
import { sortedSet } from "./rules.js";
import { isRepository } from "./territory.js";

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

export function pathsOf({ workspaces, modules, templates }: Targets): string[] {
  return [...workspaces, ...modules, ...templates];
}

/** What the user named, by the repository below the current folder that holds it, or else under ".". */
export function namedTargets(written: Targets, cwd: string): Map<string, Targets> {
  const clean = (paths: readonly string[]): string[] => sortedSet(paths.map((path) => pathInTree(path, cwd)));
  const [workspaces, modules, templates] = [
    clean(written.workspaces),
    clean(written.modules),
    clean(written.templates),
  ];
  const absent = modules.find((folder) => !existsSync(join(cwd, folder)));
  if (absent) throw new Failure(`${absent}: no such folder, given as --module`);
  const ownerOf = (path: string): string => [...upwards(path)].find((each) => isRepository(cwd, each)) ?? ".";
  return new Map(
    sortedSet(pathsOf({ workspaces, modules, templates }).map(ownerOf)).map((owner) => {
      const own = (paths: readonly string[]): string[] => paths.filter((path) => ownerOf(path) === owner);
      return [owner, { workspaces: own(workspaces), modules: own(modules), templates: own(templates) }];
    }),
  );
}

function pathInTree(written: string, cwd: string): string {
  const path = cleanPath(isAbsolute(written) ? relative(cwd, resolve(written)) : written);
  if (path === undefined) throw new Failure(`"${written}" is outside the current folder; run from a folder above it`);
  return path;
}

export function targetsAmong(files: readonly string[]): Targets {
  const named = (names: readonly string[]): string[] => files.filter((path) => names.includes(posix.basename(path)));
  return {
    workspaces: sortedSet(named(WORKSPACE_FILES).map(posix.dirname)),
    modules: sortedSet(named([...MODULE_FILES, LOCK_FILE]).map(posix.dirname)),
    templates: named([TEMPLATE_FILE]).sort(),
  };
}
