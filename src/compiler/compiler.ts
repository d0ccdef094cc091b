import { declareFile } from "./declare/file.js";
import { linkFile } from "./link/link.js";
import { type Compilation, Resolver } from "./link/resolver.js";
import { DESCRIPTOR_PATH, Loader, type TargetedSources } from "./load.js";
import { interpretOptions, OPTIONS_TYPE_NAMES, type OptionsTypes } from "./options/interpret.js";
import type { File } from "./schema/model.js";
import { SymbolTable } from "./symbols.js";
import type { Unit } from "./unit.js";
import { validateFile } from "./validate/validate.js";

/**
 * Compiles files on request, and keeps them until told to forget them. What it makes of a file depends on that file,
 * its imports and descriptor.proto alone. Errors that involve any other file come from `reportErrors`.
 */
export class Compiler {
  readonly #loader: Loader;
  readonly #compilation: Compilation;
  /** descriptor.proto and its imports. They define every file's options, whether it imports them or not. */
  #foundation: readonly Unit[] | undefined;
  #optionsTypes: OptionsTypes = new Map();

  constructor(sources: TargetedSources) {
    this.#loader = new Loader(sources);
    this.#compilation = { units: this.#loader.units, symbols: new SymbolTable() };
  }

  /** Nothing when there is no such file. `onCompiled` hears of each file that was not at hand, after its imports. */
  compile(path: string, onCompiled?: (unit: Unit) => void): Unit | undefined {
    this.#foundation ??= this.#layFoundation();
    const unit = this.#loader.load(path);
    for (const each of this.#loader.takeLoaded()) {
      declareFile({ unit: each, symbols: this.#compilation.symbols });
      this.#finish(each);
      onCompiled?.(each);
    }
    return unit;
  }

  /** The paths that were asked for and not forgotten, whether a file had them or not. */
  knownPaths(): Iterable<string> {
    return this.#loader.knownPaths();
  }

  /** Forgets these paths and their importers, which point at their objects. Returns all the paths that went. */
  forget(paths: Iterable<string>): Set<string> {
    const gone = new Set(paths);
    if (gone.size === 0) return gone;
    const needs = ({ file }: Unit): boolean => gone.has(file.path) || file.imports.some(({ path }) => gone.has(path));
    if (this.#foundation?.some(needs)) this.#foundation = undefined;
    for (const unit of this.#loader.units.values()) {
      if (!this.#foundation || needs(unit)) gone.add(unit.file.path);
    }
    for (const path of gone) {
      const unit = this.#loader.forget(path);
      if (unit) this.#compilation.symbols.forget(unit.file);
    }
    return gone;
  }

  /** Where a cycle closes depends on the file that was asked for first, so what reaches one is good for one pass only. */
  forgetCycles(): void {
    if (!this.#loader.takeHadCycle()) return;
    this.forget([...this.#loader.units.values()].flatMap(({ file, reachesCycle }) => (reachesCycle ? file.path : [])));
  }

  #layFoundation(): Unit[] {
    const descriptor = this.#loader.load(DESCRIPTOR_PATH);
    const units = this.#loader.takeLoaded();
    for (const unit of units) declareFile({ unit, symbols: this.#compilation.symbols });
    this.#optionsTypes = optionsTypesIn(descriptor?.file);
    for (const unit of units) this.#finish(unit);
    return units;
  }

  #finish(unit: Unit): void {
    const { units, symbols } = this.#compilation;
    const resolver = new Resolver(this.#compilation, unit);
    linkFile(resolver);
    interpretOptions(resolver, this.#optionsTypes);
    validateFile(unit, symbols);
    unit.pendingOptions = [];
    unit.isSound = unit.syntaxErrors.length + unit.diagnostics.length === 0;
    for (const imported of unit.file.imports) {
      imported.isUnused = imported.modifier !== "public" && !resolver.usedImports.has(imported);
      const other = imported.file && units.get(imported.file);
      unit.isSound &&= other?.isSound === true;
      unit.reachesCycle ||= other?.reachesCycle === true;
    }
    unit.isSound &&= this.#foundation?.at(-1)?.isSound !== false;
  }
}

function optionsTypesIn(descriptor: File | undefined): OptionsTypes {
  const messages = descriptor?.messages ?? [];
  return new Map(
    [...OPTIONS_TYPE_NAMES].flatMap(([kind, name]) =>
      messages.filter((message) => message.name === name).map((message) => [kind, message] as const),
    ),
  );
}
