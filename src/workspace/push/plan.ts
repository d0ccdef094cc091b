// Works out what a push holds, and checks all that can be checked without the registry.
import type { Pin } from "../../config/buf-lock.js";
import type { ModuleName } from "../../config/module-config.js";
import type { Files } from "../../registry/digest.js";
import { Failure } from "../../system/failure.js";
import { isWithin, joinPath } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { filesOfLocal } from "../deps/local-files.js";
import { isLocal, type ModuleNode, moduleGraph, withImported } from "../deps/module-graph.js";
import { findFiles, listFiles } from "../module-files.js";
import { type CompilePaths, importableModules } from "../sources.js";
import { selectTargets } from "../targets.js";
import type { DependencyModule, Workspace } from "../workspace.js";

export interface PushPlan {
  /** In order of name, and all of one registry. */
  readonly modules: readonly { readonly name: ModuleName; readonly files: Files }[];
  /** All that they import from registries, directly or not, in order of name. */
  readonly deps: readonly Pin[];
}

/** The input's modules, and those of the workspace that they import. Throws a CompileFailure unless they all compile. */
export function planPush(configured: Workspace, excludesUnnamed: boolean, compile: CompilePaths): PushPlan {
  const { workspace, starts } = compileWhole(configured, compile);
  const isLeftOut = ({ module }: ModuleNode): boolean => excludesUnnamed && !module.identity;
  for (const { name } of starts.filter(isLeftOut)) workspace.warn?.(`left out the module "${name}", which has no name`);
  const nodes = withImported(starts.filter((node) => !isLeftOut(node)));

  const modules = nodes.flatMap((node) => {
    const { module } = node;
    if (!isLocal(module)) return [];
    if (!module.config.name) throw unnamed(node, nodes);
    return {
      name: module.config.name,
      files: inUploadOrder(filesOfLocal(module, workspace.root), module.tree.disk !== undefined),
    };
  });
  const registries = new Set(modules.map(({ name }) => name.registry));
  if (registries.size > 1) {
    throw new Failure(`one push goes to one registry, but the modules are of ${[...registries].join(" and ")}`);
  }
  return { modules, deps: nodes.flatMap(({ module }) => (isLocal(module) ? [] : pinOf(module))) };
}

/** A file that strop.yaml excludes joins its module once it is imported, or the registry could not build that. */
function compileWhole(workspace: Workspace, compile: CompilePaths): { workspace: Workspace; starts: ModuleNode[] } {
  const starts = moduleGraph(workspace, selectTargets(workspace));
  const targets = withImported(starts).flatMap(({ module }) => (isLocal(module) ? listFiles(module) : []));
  const warnings: string[] = [];
  const paths = compile({ ...workspace, warn: (message) => warnings.push(message) }, targets);
  const importable = importableModules(workspace);
  const needed = paths
    .flatMap((path) => findFiles(importable, path))
    .flatMap(({ module, root, path }) => (module.isExcluded?.(joinPath(root, path)) ? joinPath(root, path) : []));
  if (needed.length === 0) {
    for (const message of warnings) workspace.warn?.(message);
    return { workspace, starts };
  }
  const modules = workspace.modules.map((module) => ({
    ...module,
    isExcluded: (path: string) => module.isExcluded?.(path) === true && !needed.some((file) => isWithin(file, path)),
  }));
  return compileWhole({ ...workspace, modules }, compile);
}

/** As in buf: the schemas by path, on disk a folder at a time; then the documentation and the licence. */
function inUploadOrder(files: Files, isOnDisk: boolean): Files {
  const keyOf = (path: string): string => (isOnDisk ? path.replaceAll("/", "\0") : path);
  const schemas = [...files].filter(([path]) => path.endsWith(".proto"));
  return new Map([...schemas.sort(([a], [b]) => compareText(keyOf(a), keyOf(b))), ...files]);
}

function unnamed(node: ModuleNode, pushed: readonly ModuleNode[]): Failure {
  const importer = pushed.find(({ imports }) => imports.includes(node));
  const advice = importer ? `, as ${importer.name} imports it` : "; or leave it out with --exclude-unnamed";
  return new Failure(`the module "${node.name}" needs a name in buf.yaml to be pushed${advice}`);
}

function pinOf({ published, external, identity, name }: DependencyModule): Pin {
  if (published) return published.pin;
  const advice = identity
    ? `buf.lock must pin ${name}, which it replaces. Run "strop dep update" once without this entry`
    : 'name the module that holds its files under "replaces", and pin that in buf.lock';
  throw new Failure(
    `${external?.place}: ${external?.name} is imported, but a pushed module can depend only on registry modules; ${advice}`,
  );
}
