// Decides which files a command works on. The rest of the workspace is there only to be imported.

import { parse } from "../compiler/syntax/parse.js";
import { Failure } from "../system/failure.js";
import { isWithin } from "../system/paths.js";
import { compareText } from "../system/util/compare-text.js";
import { FileFinder } from "./file-finder.js";
import type { Input } from "./input/input.js";
import { describeNamesakes, fileAt, listFiles, type ModuleFile, readFile } from "./module-files.js";
import { selectionWithin } from "./path-flags.js";
import { importableModules } from "./sources.js";
import type { LocalModule, Workspace } from "./workspace.js";

/** The target files in order of import path. There is at least one, unless `mayExcludeAll`, and no other file shares its import path. */
export function selectTargets(workspace: Workspace, { mayExcludeAll = false } = {}): ModuleFile[] {
  const { modules, selection } = workspace;
  const { protoFile } = workspace.input;
  const targets = protoFile
    ? (selection.paths.length > 0 ? selection.paths : [protoFile.path]).flatMap((path) =>
        modules.flatMap((module) => targetsOfFile(module, { ...protoFile, path })),
      )
    : modulesInInput(workspace).flatMap((module) => targetsInFolder(workspace, module));
  if (targets.length === 0 && workspace.mayHaveEmptyModules) {
    return selectTargets({ ...workspace, mayHaveEmptyModules: false }, { mayExcludeAll });
  }
  const isAllExcluded = selection.paths.length === 0 && selection.excludePaths.length > 0;
  if (targets.length === 0 && !(mayExcludeAll && isAllExcluded)) throw noTargets(workspace);
  return inImportPathOrder(workspace, targets);
}

/** Sorts the files in place. Throws if another file shares the import path of one. */
export function inImportPathOrder(workspace: Workspace, targets: ModuleFile[]): ModuleFile[] {
  targets.sort((a, b) => compareText(a.path, b.path));
  const finder = new FileFinder(importableModules(workspace));
  for (const target of targets) {
    const namesakes = finder.find(target.path, target);
    if (namesakes.length > 1) throw new Failure(describeNamesakes(namesakes));
  }
  return targets;
}

function modulesInInput({ input, modules }: Workspace): LocalModule[] {
  const inside = modules.filter(({ folder }) => isWithin(folder, input.folder));
  if (inside.length > 0) return inside;
  const given = input.display(input.folder);
  const outer = modules.find(({ folder }) => isWithin(input.folder, folder));
  if (!outer) throw new Failure(`the input "${given}" does not hold ${describeModules(input, modules)}`);
  const module = input.display(outer.folder);
  throw new Failure(
    `the input "${given}" is only a part of the module "${module}"; give "${module}" as the input, with --path ${given}`,
  );
}

function targetsInFolder(workspace: Workspace, module: LocalModule): ModuleFile[] {
  const { paths, excludePaths } = selectionWithin(workspace, module);
  if (workspace.selection.paths.length > 0) return listFiles(module, paths, excludePaths);
  const files = listFiles(module, module.roots, excludePaths);
  if (
    files.length === 0 &&
    !workspace.mayHaveEmptyModules &&
    listFiles({ ...module, isExcluded: undefined }).length === 0
  ) {
    throw new Failure(`${describeModules(workspace.input, [module])} has no .proto files`);
  }
  return files;
}

function targetsOfFile(module: LocalModule, protoFile: NonNullable<Input["protoFile"]>): ModuleFile[] {
  const file = fileAt(module, protoFile.path);
  if (!file || module.isExcluded?.(protoFile.path)) return [];
  const name = protoFile.includePackageFiles ? packageOf(file) : undefined;
  if (name === undefined) return [file];
  return [file, ...listFiles(module).filter((other) => other.path !== file.path && packageOf(other) === name)];
}

function packageOf(file: ModuleFile): string | undefined {
  return parse(readFile(file)).tree.declarations.find((node) => node.kind === "package")?.name.text;
}

function noTargets({ input, modules, selection }: Workspace): Failure {
  const where = describeModules(input, modules);
  if (input.protoFile) {
    return new Failure(`${input.display(input.protoFile.path)}: the file is outside ${where}, or is excluded`);
  }
  const hasGlobs = modules.some(({ isExcluded }) => isExcluded);
  const globs = '"exclude" in strop.yaml';
  if (selection.paths.length === 0) {
    const cause = !hasGlobs
      ? "--exclude-path"
      : selection.excludePaths.length > 0
        ? `--exclude-path with ${globs}`
        : globs;
    return new Failure(`${cause} leaves no .proto files in ${where}`);
  }
  const paths = selection.paths.map((path) => `"${input.display(path)}"`).join(", ");
  const advice = `paths start from the current folder${hasGlobs ? `, and ${globs} applies` : ""}`;
  return new Failure(`--path ${paths} selects no .proto files in ${where}; ${advice}`);
}

function describeModules(input: Input, modules: readonly LocalModule[]): string {
  const folders = new Set(modules.map(({ folder }) => `"${input.display(folder)}"`));
  return `the ${folders.size === 1 ? "module" : "modules"} ${[...folders].join(", ")}`;
}
