import { posix } from "node:path";
import { declareFile } from "./declare/file.js";
import { finishFile, optionsTypesIn } from "./finish.js";
import { ImportFinder } from "./link/import-finder.js";
import type { Compilation } from "./link/resolver.js";
import { DESCRIPTOR_PATH, Loader } from "./load.js";
import type { OptionsTypes } from "./options/interpret.js";
import { inImportOrder } from "./schema/import-order.js";
import type { File } from "./schema/model.js";
import type { Sources } from "./sources.js";
import { SymbolTable } from "./symbols.js";

/**
 * Compiles files one after another, and forgets those that are unlikely to be imported again. Keeping a large schema
 * whole costs more in garbage collection than compiling it.
 *
 * It only tells whether a file is sound, and it misses clashes with forgotten files: the caller checks `claimsOf`.
 */
export class CompileStream {
  readonly #loader: Loader;
  readonly #compilation: Compilation;
  readonly #descriptor: File | undefined;
  #optionsTypes: OptionsTypes = new Map();
  readonly #forgotten = new Set<string>();
  #recent: File[] = [];
  #neighbourhood = "";
  #isSound: boolean;

  constructor(targets: readonly string[], sources: Sources) {
    // Without a list of files, no time goes into hints that nobody will read.
    this.#loader = new Loader({ resolve: (path) => sources.resolve(path), list: () => [] }, targets);
    const symbols = new SymbolTable();
    this.#compilation = { units: this.#loader.units, symbols, importFinder: new ImportFinder(this.#loader, symbols) };
    this.#descriptor = this.#loader.load(DESCRIPTOR_PATH)?.file;
    this.#isSound = this.#finishLoaded();
    this.#recent = [];
  }

  /** The file with its imports linked. Nothing once any file has had an error. */
  compile(path: string): File | undefined {
    if (neighbourhoodOf(path) !== this.#neighbourhood) this.#moveTo(neighbourhoodOf(path));
    const unit = this.#loader.load(path);
    this.#isSound &&= this.#finishLoaded();
    return this.#isSound ? unit?.file : undefined;
  }

  #finishLoaded(): boolean {
    const { units, symbols } = this.#compilation;
    for (const unit of this.#loader.takeLoaded()) {
      declareFile({ unit, units, symbols }, false);
      if (unit.file === this.#descriptor) this.#optionsTypes = optionsTypesIn(unit.file);
      finishFile(this.#compilation, unit, this.#optionsTypes, new Map());
      this.#recent.push(unit.file);
      // Of two definitions of a name, either may get the error.
      if (unit.syntaxErrors.length > 0 || unit.diagnostics.length > 0 || symbols.hasRivals) return false;
    }
    return true;
  }

  /** Keeps the files that were imported from afar or needed a second time, so none is compiled more than twice. */
  #moveTo(neighbourhood: string): void {
    const isShared = ({ path }: File): boolean =>
      neighbourhoodOf(path) !== this.#neighbourhood || this.#forgotten.has(path);
    const kept = new Set(inImportOrder(this.#recent.filter(isShared)));
    for (const file of this.#recent) {
      if (kept.has(file)) continue;
      this.#forgotten.add(file.path);
      this.#loader.forget(file);
      this.#compilation.symbols.forget(file);
    }
    this.#recent = [];
    this.#neighbourhood = neighbourhood;
  }
}

/** Files mostly import from their own folder and the folders beside it. */
export function neighbourhoodOf(path: string): string {
  return posix.dirname(posix.dirname(path));
}
