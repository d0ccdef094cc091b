import { openUnit } from "./declare/header.js";
import type { File, Import } from "./schema/model.js";
import { type Sources, sourceAt } from "./sources.js";
import { endOffset, startOffset, tokenNode } from "./syntax/tree.js";
import type { Unit } from "./unit.js";

export const DESCRIPTOR_PATH = "google/protobuf/descriptor.proto";

export interface TargetedSources extends Sources {
  /** Any other file is there only because a target needs it. */
  isTarget(path: string): boolean;
}

/** Parses files and follows their imports. */
export class Loader {
  /** Each file after the files it imports. */
  readonly units = new Map<File, Unit>();
  readonly #opened = new Map<string, Unit | undefined>();
  readonly #loaded: Unit[] = [];
  readonly #sources: TargetedSources;
  #hadCycle = false;

  constructor(sources: TargetedSources) {
    this.#sources = sources;
  }

  /** The walk keeps its own stack, as a chain of imports can be longer than the call stack is deep. */
  load(path: string): Unit | undefined {
    if (this.#opened.has(path)) return this.#opened.get(path);
    const root = this.#open(path);
    const stack = root ? [{ unit: root, next: 0 }] : [];
    try {
      this.#followImports(stack);
    } catch (error) {
      // A file that could not be read must leave no importer half loaded, for the next request to find.
      for (const { file } of [...stack.map(({ unit }) => unit), ...this.takeLoaded()]) this.forget(file.path);
      throw error;
    }
    return root;
  }

  /** The files loaded since the last call, each after its imports. */
  takeLoaded(): Unit[] {
    return this.#loaded.splice(0);
  }

  /** Whether an import closed a cycle since the last call. */
  takeHadCycle(): boolean {
    const hadCycle = this.#hadCycle;
    this.#hadCycle = false;
    return hadCycle;
  }

  knownPaths(): Iterable<string> {
    return this.#opened.keys();
  }

  forget(path: string): Unit | undefined {
    const unit = this.#opened.get(path);
    this.#opened.delete(path);
    if (unit) this.units.delete(unit.file);
    return unit;
  }

  #followImports(stack: { unit: Unit; next: number }[]): void {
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
      if (found === undefined) {
        reportMissing(unit, imported);
      } else if (!isNew && !this.units.has(found.file)) {
        reportCycle(stack, found, imported);
        this.#hadCycle = true;
      } else {
        imported.file = found.file;
      }
      if (found && isNew) stack.push({ unit: found, next: 0 });
    }
  }

  #open(path: string): Unit | undefined {
    const found = sourceAt(this.#sources, path);
    const unit = found && openUnit(path, found, !this.#sources.isTarget(path));
    this.#opened.set(path, unit);
    return unit;
  }
}

function reportMissing(unit: Unit, { path, node }: Import): void {
  if (unit.isMuted) return;
  const { first, last } = node?.path ?? tokenNode(0);
  const question = {
    about: "import",
    path,
    start: startOffset(unit.tree, first),
    end: endOffset(unit.tree, last),
  } as const;
  unit.error("missing-import", node ?? 0, `cannot find the imported file "${path}"`, { question });
  unit.hasLostImport = true;
}

function reportCycle(stack: readonly { unit: Unit }[], start: Unit, { node, path }: Import): void {
  const cycle = stack.slice(stack.findIndex(({ unit }) => unit === start)).map(({ unit }) => unit);
  const closing = cycle.at(-1) ?? start;
  const paths = [closing.file.path, ...cycle.map(({ file }) => file.path)];
  const shown = paths.length > 12 ? [...paths.slice(0, 5), "…", ...paths.slice(-5)] : paths;
  closing.error("import-cycle", node ?? 0, `importing "${path}" closes a cycle: ${shown.join(" -> ")}`);
  closing.hasLostImport = true;
  closing.reachesCycle = true;
}
