import type { SourceFile } from "../compiler/source/source-file.js";
import type { ResolvedSource, Sources } from "../compiler/sources.js";
import { FileFinder } from "./file-finder.js";
import { listFiles, type ModuleFile, readFile } from "./module-files.js";
import type { Module, Workspace } from "./workspace.js";

/** Gives the import paths of some targets and of all that they import. Throws a CompileFailure. */
export type CompilePaths = (workspace: Workspace, targets: readonly ModuleFile[]) => string[];

/** Where imports are looked up. Dependencies are further modules, which have no targets. */
export function importableModules(workspace: Workspace): readonly Module[] {
  return [...workspace.modules, ...workspace.dependencies];
}

/** Serves the compiler from modules, and notes the import paths that did not name exactly one file. */
export class ModuleSources implements Sources {
  /** With the files that each could mean: none, or several. */
  readonly unresolved = new Map<string, readonly ModuleFile[]>();
  hasAmbiguousImport = false;
  readonly #modules: readonly Module[];
  readonly #finder: FileFinder;
  readonly #targets: ReadonlyMap<string, ModuleFile>;

  constructor(modules: readonly Module[], targets: readonly ModuleFile[]) {
    this.#modules = modules;
    this.#finder = new FileFinder(modules);
    this.#targets = new Map(targets.map((target) => [target.path, target]));
  }

  resolve(path: string): ResolvedSource | undefined {
    const target = this.#targets.get(path);
    const files = target ? [target] : this.#finder.find(path);
    if (files.length !== 1) this.unresolved.set(path, files);
    this.hasAmbiguousImport ||= files.length > 1;
    const [file] = files;
    return file && { source: this.read(file), module: file.module.identity };
  }

  protected read(file: ModuleFile): SourceFile {
    return readFile(file);
  }

  list(): string[] {
    return this.#modules.flatMap((module) => listFiles(module).map(({ path }) => path));
  }
}
