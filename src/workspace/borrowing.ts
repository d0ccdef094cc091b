// Modules that give way: they serve only the import paths that the workspace has no other file for.
import type { FileTree } from "../system/file-tree.js";
import { isWithin, pathFrom } from "../system/paths.js";
import { findFiles } from "./module-files.js";
import { importableModules } from "./sources.js";
import type { DependencyModule, Module, Workspace } from "./workspace.js";

/** Lets a workspace import from these modules whatever it has no file for. */
export function borrowing(workspace: Workspace, lenders: readonly Module[]): Workspace {
  const declared = lenders.map((lender) => ({ ...lender, name: lender.name ?? "the work tree", isDeclared: true }));
  return withFallbacks(workspace, declared);
}

/** What a git dependency brings along gives way to all that the workspace chose itself. */
export function withDependencies(workspace: Workspace, modules: readonly DependencyModule[]): Workspace {
  const brought = modules.filter(({ isBrought }) => isBrought);
  return withFallbacks({ ...workspace, dependencies: modules.filter(({ isBrought }) => !isBrought) }, brought);
}

function withFallbacks(workspace: Workspace, fallbacks: readonly DependencyModule[]): Workspace {
  const own = importableModules(workspace);
  const added = fallbacks.map((module): DependencyModule => {
    const { tree, roots } = module;
    const isLacking = (place: string): boolean =>
      roots.some((root) => isWithin(place, root) && findFiles(own, pathFrom(root, place)).length === 0);
    const part: FileTree = {
      read: (place, isBrief) => tree.read(place, isBrief),
      isFile: (place) => tree.isFile(place) && isLacking(place),
      walk: (start, filter) => tree.walk(start, filter).filter(isLacking),
    };
    return { ...module, tree: part };
  });
  return { ...workspace, dependencies: [...workspace.dependencies, ...added] };
}
