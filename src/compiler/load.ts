import { WELL_KNOWN_TYPES } from "../generated/well-known-types.js";
import { didYouMean } from "../system/util/nearest.js";
import { openUnit } from "./declare/header.js";
import type { File, Import } from "./schema/model.js";
import { SourceFile } from "./source/source-file.js";
import type { ResolvedSource, Sources } from "./sources.js";
import type { Unit } from "./unit.js";

export const DESCRIPTOR_PATH = "google/protobuf/descriptor.proto";

/** Parses files and follows their imports. */
export class Loader {
  /** Each file after the files it imports. */
  readonly units = new Map<File, Unit>();
  readonly #opened = new Map<string, Unit | undefined>();
  readonly #suggestions = new Map<string, string>();
  readonly #loaded: Unit[] = [];
  readonly #sources: Sources;
  readonly #targets: ReadonlySet<string>;

  constructor(sources: Sources, targets: readonly string[]) {
    this.#sources = sources;
    this.#targets = new Set(targets);
  }

  /** The walk keeps its own stack, as a chain of imports can be longer than the call stack is deep. */
  load(path: string): Unit | undefined {
    if (this.#opened.has(path)) return this.#opened.get(path);
    const root = this.#open(path);
    const stack = root ? [{ unit: root, next: 0 }] : [];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { unit } = top;
      const imported = unit.file.imports[top.next++];
      if (imported === undefined) {
        this.units.set(unit.file, unit);
        this.#loaded.push(unit);
        stack.pop();
        continue;
      }
      const isNew = !this.#opened.has(imported.path);
      const found = isNew ? this.#open(imported.path) : this.#opened.get(imported.path);
      if (found === undefined) this.#reportMissing(unit, imported);
      else if (!isNew && !this.units.has(found.file)) reportCycle(stack, found, imported);
      else imported.file = found.file;
      if (found && isNew) stack.push({ unit: found, next: 0 });
    }
    return root;
  }

  /** The files loaded since the last call, each after its imports. */
  takeLoaded(): Unit[] {
    return this.#loaded.splice(0);
  }

  forget(file: File): void {
    this.units.delete(file);
    this.#opened.delete(file.path);
  }

  /** The files that could be imported, but whose names the compilation may not hold. */
  *unloaded(): Iterable<[string, SourceFile]> {
    for (const path of this.#knownPaths()) {
      const found = this.#opened.has(path) && path !== DESCRIPTOR_PATH ? undefined : this.#resolve(path);
      if (found) yield [path, found.source];
    }
  }

  #knownPaths(): Set<string> {
    return new Set([...this.#sources.list(), ...WELL_KNOWN_TYPES.keys()]);
  }

  #resolve(path: string): ResolvedSource | undefined {
    const own = this.#sources.resolve(path);
    const builtIn = own ? undefined : WELL_KNOWN_TYPES.get(path);
    return builtIn === undefined ? own : { source: new SourceFile(path, builtIn), module: undefined };
  }

  #open(path: string): Unit | undefined {
    const found = this.#resolve(path);
    const unit = found && openUnit(path, found, !this.#targets.has(path));
    this.#opened.set(path, unit);
    return unit;
  }

  #reportMissing(unit: Unit, { path, node }: Import): void {
    if (unit.isMuted) return;
    const suggestion = this.#suggestions.get(path) ?? suggestPath(path, [...this.#knownPaths()]);
    this.#suggestions.set(path, suggestion);
    unit.error(node ?? 0, `cannot find the imported file "${path}"${suggestion}`);
    unit.hasLostImport = true;
  }
}

/** A path written from the wrong root is a likelier slip than a misspelling. */
function suggestPath(path: string, known: readonly string[]): string {
  const [rerooted, ...others] = known.filter((other) => other.endsWith(`/${path}`) || path.endsWith(`/${other}`));
  if (rerooted !== undefined && others.length === 0) return `; did you mean "${rerooted}"?`;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const name = path.slice(folder.length);
  const siblings = known.filter((other) => other.startsWith(folder)).map((other) => other.slice(folder.length));
  const stem = (file: string): string => file.replace(/\.proto$/, "");
  const near = siblings.filter((other) => stem(other) === stem(name) || didYouMean(stem(name), [stem(other)]) !== "");
  return didYouMean(
    path,
    near.map((other) => folder + other),
  );
}

function reportCycle(stack: readonly { unit: Unit }[], start: Unit, { node, path }: Import): void {
  const cycle = stack.slice(stack.findIndex(({ unit }) => unit === start)).map(({ unit }) => unit);
  const closing = cycle.at(-1) ?? start;
  const paths = [closing.file.path, ...cycle.map(({ file }) => file.path)];
  const shown = paths.length > 12 ? [...paths.slice(0, 5), "…", ...paths.slice(-5)] : paths;
  closing.error(node ?? 0, `importing "${path}" closes a cycle: ${shown.join(" -> ")}`);
  closing.hasLostImport = true;
}
