import { posix } from "node:path";
import { defaultJsonName } from "../../compiler/schema/fields.js";
import { joinPath } from "../../system/paths.js";
import { type Declared, type IndexedFile, qualified } from "./names/indexed-file.js";

/** What everything is called once some elements, files and packages have new names. */
export class Renaming {
  readonly #names = new Map<Declared | IndexedFile, string>();
  readonly #packages = new Map<IndexedFile, string>();

  rename(element: Declared | IndexedFile, name: string): void {
    this.#names.set(element, name);
    if (element.kind === "file") return;
    // A map's entry is named after its field, and a group's field after its type.
    const derive = element.traits.isMap ? entryName : element.traits.isGroup ? groupFieldName : undefined;
    const sibling = derive && element.file.definitions.get(fullNameAs(element, derive(element.name)));
    if (sibling) this.#names.set(sibling, derive(name));
  }

  setPackage(file: IndexedFile, name: string): void {
    this.#packages.set(file, name);
  }

  /** Whether an element or a definition around it has a new name. */
  affects(element: Declared): boolean {
    return this.#names.has(element) || (element.parent.kind !== "file" && this.affects(element.parent));
  }

  nameOf(element: Declared): string {
    return this.#names.get(element) ?? element.name;
  }

  packageOf(file: IndexedFile): string {
    return this.#packages.get(file) ?? file.package;
  }

  pathOf(file: IndexedFile): string {
    const name = this.#names.get(file);
    return name === undefined ? file.path : pathAs(file, name);
  }

  fullNameOf(element: Declared): string {
    const { parent } = element;
    const scope = parent.kind === "enum" ? parent.parent : parent;
    return qualified(scope.kind === "file" ? this.packageOf(scope) : this.fullNameOf(scope), this.nameOf(element));
  }
}

/** The full name that an element would have under another name. */
export function fullNameAs(element: Declared, name: string): string {
  return element.fullName.slice(0, -element.name.length) + name;
}

export function pathAs(file: IndexedFile, name: string): string {
  return joinPath(posix.dirname(file.path), name);
}

function entryName(field: string): string {
  return `${defaultJsonName(`_${field}`)}Entry`;
}

function groupFieldName(type: string): string {
  return type.toLowerCase();
}
