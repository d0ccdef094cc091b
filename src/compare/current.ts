// The side that is being checked, in the terms that pairing needs.
import { formatModuleName } from "../config/module-name.js";
import type { File } from "../schema/model.js";
import { isWithin, joinPath, pathFrom } from "../source/paths.js";
import type { BuiltInput, BuiltModule } from "../workspace/build.js";
import { findFiles } from "../workspace/module-files.js";
import type { LocalModule, Workspace } from "../workspace/workspace.js";

/** What identifies a module from one side to the other. */
export interface ModuleKeys {
  readonly name: string | undefined;
  /** From the workspace's root. */
  readonly folder: string;
}

export interface CurrentModule extends ModuleKeys {
  readonly built: BuiltModule;
  /** Whether it has a file with this import path, target or not. */
  holds(path: string): boolean;
  /** Where such a file would be, from the workspace's root. */
  placesOf(path: string): string[];
}

export function keysOf({ root }: Workspace, { config, folder }: LocalModule): ModuleKeys {
  return { name: config.name && formatModuleName(config.name), folder: pathFrom(root, folder) };
}

/** The modules in the input, with those that --path leaves no targets: their files may be the ones deleted. */
export function currentModules({ workspace, modules }: BuiltInput): CurrentModule[] {
  return workspace.modules.flatMap((module) => {
    const built = modules.find((each) => each.module === module);
    const { folder, protoFile } = workspace.input;
    if (!built && (protoFile || !isWithin(module.folder, folder))) return [];
    const { lint, breaking } = module.config;
    return {
      ...keysOf(workspace, module),
      built: built ?? { module, lint, breaking, plugins: module.bufConfig.plugins, targets: [] },
      holds: (path) => findFiles([module], path).length > 0,
      placesOf: (path) => module.roots.map((root) => pathFrom(workspace.root, joinPath(root, path))),
    };
  });
}

/** Whether --path and --exclude-path take a file that is known by any of these places. */
export function selectionOf({ workspace }: BuiltInput): (places: readonly string[]) => boolean {
  const { root, selection } = workspace;
  const meets = (places: readonly string[], folders: readonly string[]): boolean =>
    folders.some((folder) => places.some((place) => isWithin(joinPath(root, place), folder)));
  return (places) =>
    (selection.paths.length === 0 || meets(places, selection.paths)) && !meets(places, selection.excludePaths);
}

/** The files with all that they import, by path. */
export function withImports(files: readonly File[]): Map<string, File> {
  const reached = new Map(files.map((file) => [file.path, file]));
  for (const { imports } of reached.values()) {
    for (const { file } of imports) if (file) reached.set(file.path, file);
  }
  return reached;
}
