import { KIND_NAMES } from "../../../compiler/schema/describe.js";
import type { Definition } from "../../../compiler/schema/model.js";
import { type Declarations, type Links, SEPARATOR, type Traits, type Uses } from "./record.js";

/** A definition as the index has it. */
export interface Declared {
  readonly kind: Definition["kind"];
  readonly name: string;
  readonly fullName: string;
  readonly parent: Declared | IndexedFile;
  readonly file: IndexedFile;
  /** The offset of its name, if that is written. */
  readonly start: number | undefined;
  readonly traits: Traits;
}

const NO_TRAITS: Traits = {};

/** Reads what `NAMES_TASK` left of a file. It points at no other file, so it lasts as long as its record is the same. */
export class IndexedFile {
  readonly kind = "file";
  readonly path: string;
  readonly displayPath: string;
  readonly package: string;
  readonly record: string;
  readonly links: Links;
  #definitions: Map<string, Declared> | undefined;

  constructor(path: string, displayPath: string, packageName: string, record: string) {
    this.path = path;
    this.displayPath = displayPath;
    this.package = packageName;
    this.record = record;
    this.links = JSON.parse(record.slice(0, record.indexOf(SEPARATOR)));
  }

  /** By full name. */
  get definitions(): ReadonlyMap<string, Declared> {
    this.#definitions ??= this.#readDefinitions();
    return this.#definitions;
  }

  readUses(): Uses {
    return usesIn(this.record);
  }

  #readDefinitions(): Map<string, Declared> {
    const { record } = this;
    const packed: Declarations = JSON.parse(record.slice(record.indexOf(SEPARATOR), record.lastIndexOf(SEPARATOR)));
    const all: Declared[] = [];
    const byName = new Map<string, Declared>();
    for (const each of packed) {
      const parent = each[2] < 0 ? this : (all[each[2]] as Declared);
      const scope = parent.kind === "enum" ? parent.parent : parent;
      const declared: Declared = {
        kind: each[0],
        name: each[1],
        fullName: qualified(scope.kind === "file" ? scope.package : scope.fullName, each[1]),
        parent,
        file: this,
        start: each[3] < 0 ? undefined : each[3],
        traits: each[4] ?? NO_TRAITS,
      };
      all.push(declared);
      byName.set(declared.fullName, declared);
    }
    return byName;
  }
}

export function usesIn(record: string): Uses {
  return JSON.parse(record.slice(record.lastIndexOf(SEPARATOR)));
}

export function qualified(scope: string, name: string): string {
  return scope === "" ? name : `${scope}.${name}`;
}

export function homeOf(element: Declared | IndexedFile): IndexedFile {
  return element.kind === "file" ? element : element.file;
}

/** An element and all that it is inside of, its file last. */
export function withParents(element: Declared): (Declared | IndexedFile)[] {
  const chain: (Declared | IndexedFile)[] = [];
  for (let each: Declared | IndexedFile = element; each.kind !== "file"; each = each.parent) chain.push(each);
  chain.push(element.file);
  return chain;
}

/** Like `enum value`. */
export function kindOf(element: Declared | IndexedFile): string {
  return element.kind !== "file" && element.traits.isExtension ? "extension" : KIND_NAMES[element.kind];
}

/** As a baseline has it: an enum value is named through its enum. */
export function keyNameOf(element: Declared | IndexedFile): string {
  if (element.kind === "file") return element.path;
  return element.parent.kind === "enum" ? `${element.parent.fullName}.${element.name}` : element.fullName;
}
