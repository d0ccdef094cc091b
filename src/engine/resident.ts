import { Compiler } from "../compiler/compiler.js";
import type { ResolvedSource } from "../compiler/sources.js";
import type { SnapshotFiles } from "./files.js";

/** The linked files that stay in memory from one snapshot to the next. */
export class Resident {
  readonly #compiler: Compiler;
  /** For each path, all that its linked file took from the workspace. */
  readonly #origins = new Map<string, string>();
  #files: SnapshotFiles | undefined;

  constructor() {
    this.#compiler = new Compiler({
      resolve: (path) => this.#resolve(path),
      list: () => this.#files?.list() ?? [],
      isTarget: (path) => this.#files?.isTarget(path) ?? false,
    });
  }

  /** The compiler, rid of what differs in these files. It serves them until it is asked for with others. */
  compilerFor(files: SnapshotFiles): Compiler {
    if (files !== this.#files) {
      const known = new Set(this.#compiler.knownPaths());
      for (const path of this.#origins.keys()) if (!known.has(path)) this.#origins.delete(path);
      this.#compiler.forget([...known].filter((path) => this.#origins.get(path) !== originOf(files, path)));
      this.#files = files;
    }
    return this.#compiler;
  }

  #resolve(path: string): ResolvedSource | undefined {
    const files = this.#files as SnapshotFiles;
    const resolved = files.resolve(path);
    this.#origins.set(path, originOf(files, path));
    return resolved;
  }
}

function originOf(files: SnapshotFiles, path: string): string {
  const file = files.fileAt(path);
  if (file === undefined) return "";
  return JSON.stringify([files.isTarget(path), file.displayPath, file.module.identity]) + files.contentOf(path);
}
