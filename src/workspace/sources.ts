import type { ModuleFile } from "./module-files.js";
import type { Module, Workspace } from "./workspace.js";

/** Gives the import paths of some targets and of all that they import. Throws a CompileFailure. */
export type CompilePaths = (workspace: Workspace, targets: readonly ModuleFile[]) => string[];

/** Where imports are looked up. Dependencies are further modules, which have no targets. */
export function importableModules(workspace: Workspace): readonly Module[] {
  return [...workspace.modules, ...workspace.dependencies];
}
