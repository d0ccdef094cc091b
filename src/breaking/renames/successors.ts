import type { File, Method } from "../../compiler/schema/model.js";
import { groupBy } from "../../system/util/group-by.js";
import { withName } from "../lookups.js";
import { declarationsOf, SchemaIndex } from "../schema-index.js";
import { type Candidate, candidateOf, mostAlike } from "./likeness.js";
import { type Replaceable, type Replacement, successorName } from "./replacement.js";

export interface Sides {
  readonly previousFiles: readonly File[];
  /** Where successors are looked for. */
  readonly current: SchemaIndex;
  /** The part of that in which the walk has paired what kept its name: one module and its imports. */
  readonly walked: SchemaIndex;
  /** The current files that can hold something new: targets that are not known to be unchanged. */
  readonly changedFiles: readonly File[];
}

/** Finds what a replaced element became. */
export class Successors {
  readonly #sides: Sides;
  readonly #added: Map<Replaceable["kind"], Candidate[]>;

  constructor(sides: Sides) {
    const { previousFiles, changedFiles } = sides;
    const previous = new SchemaIndex(previousFiles);
    const packages = [...new Set(changedFiles.map((file) => file.package))];
    const added: Replaceable[] = [
      ...packages.filter((name) => !previous.kindsIn(name)).map((name) => ({ kind: "package" as const, name })),
      ...changedFiles.filter(({ path }) => !previous.file(path)),
      ...changedFiles.flatMap(declarationsOf).filter(({ kind, fullName }) => !previous.find(kind, fullName)),
    ];
    this.#sides = sides;
    this.#added = groupBy(
      added.map((element) => candidateOf(element, changedFiles)),
      ({ element }) => [element.kind],
    );
  }

  guess({ previous, current }: Replacement): Replaceable | undefined {
    if (current) return this.#areBothCompared(previous, current) ? undefined : current;
    // A map's entry is followed through its field.
    if (isMapEntry(previous)) return undefined;
    return (
      this.#evidentSuccessor(previous) ??
      mostAlike(candidateOf(previous, this.#sides.previousFiles), this.#candidatesFor(previous))
    );
  }

  /** The successor that a baseline recorded, if it is still there. */
  named({ previous, current }: Replacement, name: string): Replaceable | undefined {
    const index = this.#sides.current;
    if (current) return successorName(current) === name ? current : undefined;
    switch (previous.kind) {
      case "package":
        return index.kindsIn(name) && { kind: "package", name };
      case "file":
        return index.file(name);
      case "method":
        return this.#methodsBeside(previous).find(({ fullName }) => fullName === name);
      case "enumValue":
        return undefined;
      default: {
        const found = index.find(previous.kind, name.replace(/ .*/, ""));
        return found && successorName(found) === name ? found : undefined;
      }
    }
  }

  /** A field that goes from one lasting type to another renames neither, and each is compared with itself. */
  #areBothCompared(previous: Replaceable, current: Replaceable): boolean {
    if (previous.kind !== "message" && previous.kind !== "enum") return false;
    const isAdded = this.#added.get(current.kind)?.some(({ element }) => element === current);
    return !isAdded && this.#sides.current.find(previous.kind, previous.fullName) !== undefined;
  }

  /** What moves to another module keeps its name, an extension its number, and a file its declarations. */
  #evidentSuccessor(previous: Replaceable): Replaceable | undefined {
    const { current } = this.#sides;
    const namesake = this.named({ previous }, successorName(previous));
    if (namesake) return namesake;
    if (previous.kind === "field") return current.extensionLike(previous);
    if (previous.kind !== "file") return undefined;
    const homes = declarationsOf(previous).flatMap(({ kind, fullName }) => current.find(kind, fullName)?.file ?? []);
    return [...groupBy(homes, (file) => [file])].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  }

  #candidatesFor(previous: Replaceable): Candidate[] {
    if (previous.kind !== "method") {
      return this.#added.get(previous.kind)?.filter(({ element }) => !isMapEntry(element)) ?? [];
    }
    return this.#methodsBeside(previous)
      .filter(({ name }) => !withName(previous.parent.methods, name))
      .map((method) => candidateOf(method, []));
  }

  #methodsBeside({ parent }: Method): readonly Method[] {
    return this.#sides.current.find("service", parent.fullName)?.methods ?? [];
  }
}

function isMapEntry(element: Replaceable): boolean {
  return element.kind === "message" && element.isMapEntry;
}
