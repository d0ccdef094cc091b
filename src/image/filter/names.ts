import type { Element, Enum, Field, File, Message, Method, Schema, Service } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { Failure } from "../../system/failure.js";
import { listAt } from "../../system/util/group-by.js";
import { didYouMean } from "../../system/util/nearest.js";

/** What a filter can name. A file stands for its share of a package, and a field is always an extension. */
export type Selectable = File | Message | Enum | Service | Method | Field;

const RECURSIVE = ".**";

/** Looks up the names of a type filter. */
export class TypeNames {
  readonly #types = new Map<string, Exclude<Selectable, File>>();
  readonly #packages = new Map<string, File[]>();
  readonly #extensions = new Map<string, Field[]>();

  constructor(schema: Schema) {
    for (const file of schema.files) {
      const parts = file.package.split(".");
      for (let length = 1; length <= parts.length; length++) listAt(this.#packages, parts.slice(0, length).join("."));
      listAt(this.#packages, file.package).push(file);
      for (const type of typesIn(file)) {
        this.#types.set(type.fullName, type);
        if (type.kind === "field") listAt(this.#extensions, type.extendeeName).push(type);
      }
    }
  }

  find(fullName: string): Selectable | undefined {
    return this.#types.get(fullName);
  }

  extensionsOf(message: Message): readonly Field[] {
    return this.#extensions.get(message.fullName) ?? [];
  }

  /** The type or the files of the package, and after `.**` all that is nested in it as well. */
  select(pattern: string): Selectable[] {
    const isRecursive = pattern.endsWith(RECURSIVE);
    const name = isRecursive ? pattern.slice(0, -RECURSIVE.length) : pattern;
    const type = this.#types.get(name);
    if (type) return isRecursive ? below(this.#types, name) : [type];
    const files = this.#packages.get(name);
    if (files) return isRecursive ? below(this.#packages, name).flat() : files;
    const hint = didYouMean(name, [...this.#types.keys(), ...this.#packages.keys()]);
    throw new Failure(`cannot filter by "${pattern}": no type or package has that full name${hint}`);
  }
}

/** Nested ones included. */
export function typesIn(file: File): Exclude<Selectable, File>[] {
  const types: Exclude<Selectable, File>[] = [];
  walkFile(file, (element) => {
    if (isType(element)) types.push(element);
  });
  return types;
}

function isType(element: Element): element is Exclude<Selectable, File> {
  const { kind } = element;
  if (kind === "field") return element.extendeeName !== "";
  return kind === "message" || kind === "enum" || kind === "service" || kind === "method";
}

function below<Item>(items: ReadonlyMap<string, Item>, scope: string): Item[] {
  return [...items].filter(([name]) => name === scope || name.startsWith(`${scope}.`)).map(([, item]) => item);
}
