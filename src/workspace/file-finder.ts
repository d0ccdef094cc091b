import { cleanPath, joinPath } from "../system/paths.js";
import { findFiles, type ModuleFile } from "./module-files.js";
import type { Module } from "./workspace.js";

/** What the modules hold in one folder of import paths. */
interface Listing {
  /** By folded name. */
  readonly holders: Map<string, Set<Module>>;
  /** The modules that cannot say, and may have anything below. */
  readonly unlisted: Module[];
}

/** Asking this many for a file costs no more than listing their folders. */
const FEW_MODULES = 4;

/** `findFiles` for many paths: it asks only the modules that may have each. Its listings last as long as it does. */
export class FileFinder {
  readonly #modules: readonly Module[];
  readonly #all: ReadonlySet<Module>;
  readonly #positions: ReadonlyMap<Module, number>;
  readonly #listings = new Map<string, Listing>();

  constructor(modules: readonly Module[]) {
    this.#modules = modules;
    this.#all = new Set(modules);
    this.#positions = new Map(modules.map((module, index) => [module, index]));
  }

  find(path: string, known?: ModuleFile): ModuleFile[] {
    return findFiles(this.candidates(path, known), path, known);
  }

  /** In order, and with every module that has the path. */
  candidates(path: string, known?: ModuleFile): readonly Module[] {
    if (this.#modules.length <= FEW_MODULES) return this.#modules;
    if (!known && cleanPath(path) !== path) return [];
    const candidates = new Set(known && [known.module]);
    let holders = this.#all;
    let folder = ".";
    for (const name of path.split("/")) {
      if (holders.size <= FEW_MODULES) break;
      const listing = this.#listings.get(folder) ?? list(holders, folder);
      this.#listings.set(folder, listing);
      for (const module of listing.unlisted) candidates.add(module);
      holders = listing.holders.get(folded(name)) ?? new Set();
      folder = joinPath(folder, name);
    }
    for (const module of holders) candidates.add(module);
    return [...candidates].sort((a, b) => (this.#positions.get(a) ?? 0) - (this.#positions.get(b) ?? 0));
  }
}

function list(modules: Iterable<Module>, folder: string): Listing {
  const { holders, unlisted }: Listing = { holders: new Map(), unlisted: [] };
  for (const module of modules) {
    for (const root of module.roots) {
      const names = module.tree.namesIn?.(joinPath(root, folder));
      if (names === undefined) unlisted.push(module);
      for (const name of Array.from(names ?? [], folded))
        holders.set(name, (holders.get(name) ?? new Set<Module>()).add(module));
    }
  }
  return { holders, unlisted };
}

/** A file system may ignore case, and how accents are encoded. */
function folded(name: string): string {
  return name.normalize("NFD").toUpperCase();
}
