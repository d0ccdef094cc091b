import { posix } from "node:path";
import { defaultJsonName, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import { joinPath } from "../../system/paths.js";

/** What everything is called once some elements, files and packages have new names. */
export class Renaming {
  readonly #names = new Map<Definition | File, string>();
  readonly #packages = new Map<File, string>();

  rename(element: Definition | File, name: string): this {
    this.#names.set(element, name);
    // A map's entry is named after its field, and a group's field after its type.
    const entry = element.kind === "field" ? mapEntryOf(element) : undefined;
    if (entry) this.#names.set(entry, `${defaultJsonName(`_${name}`)}Entry`);
    if (element.kind !== "message" || element.node?.kind !== "field") return this;
    const { parent, node } = element;
    const siblings = parent.kind === "message" ? [...parent.fields, ...parent.extensions] : parent.extensions;
    const field = siblings.find((sibling) => sibling.node === node);
    if (field) this.#names.set(field, name.toLowerCase());
    return this;
  }

  setPackage(file: File, name: string): this {
    this.#packages.set(file, name);
    return this;
  }

  nameOf(element: Definition): string {
    return this.#names.get(element) ?? element.name;
  }

  packageOf(file: File): string {
    return this.#packages.get(file) ?? file.package;
  }

  pathOf(file: File): string {
    const name = this.#names.get(file);
    return name === undefined ? file.path : joinPath(posix.dirname(file.path), name);
  }

  fullNameOf(element: Definition): string {
    const scope = element.kind === "enumValue" ? element.parent.parent : element.parent;
    const prefix = scope.kind === "file" ? this.packageOf(scope) : this.fullNameOf(scope);
    return prefix === "" ? this.nameOf(element) : `${prefix}.${this.nameOf(element)}`;
  }
}
