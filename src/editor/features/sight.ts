// The names that a file can use. The compiler answers for names that are written; this is for those still being typed.
import { isExtension } from "../../compiler/schema/fields.js";
import type { Definition, Enum, Field, File, Message } from "../../compiler/schema/model.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { extentOf, touches } from "../text/places.js";
import { definitionsIn } from "./mentions.js";

/** What can be named from outside its parent. */
export type Nameable = Message | Enum | Field;

export class Sight {
  /** The file itself, its imports, and what they import publicly. */
  readonly files: ReadonlySet<File>;
  readonly definitions: ReadonlyMap<string, Nameable>;
  /** Full names that a dotted name can start with: the definitions', and their packages. */
  readonly #scopes: ReadonlySet<string>;

  constructor(file: File) {
    const files = new Set([file]);
    for (const seen of files) {
      for (const each of seen.imports)
        if (each.file && (seen === file || each.modifier === "public")) files.add(each.file);
    }
    this.files = files;
    const nameable = [...files].flatMap((each) => definitionsIn(each).filter(isNameable));
    this.definitions = new Map(nameable.map((each) => [each.fullName, each]));
    const packages = [...files].flatMap((each) => prefixesOf(each.package).map((prefix) => prefix.slice(0, -1)));
    this.#scopes = new Set([...this.definitions.keys(), ...packages]);
  }

  find(name: string, scope: string): Nameable | undefined {
    return this.definitions.get(this.#fullNameOf(name, scope));
  }

  /** What to write in a scope: as little as will do within a package, and the full name from any other. */
  spell(fullName: string, scope: string, isSamePackage: boolean): string {
    const shortened = prefixesOf(scope).flatMap((prefix) =>
      fullName.startsWith(prefix) && (isSamePackage || prefix === "") ? fullName.slice(prefix.length) : [],
    );
    return shortened.find((name) => this.#fullNameOf(name, scope, fullName) === fullName) ?? `.${fullName}`;
  }

  /** The first part settles the scope. `expected` counts as being in sight. */
  #fullNameOf(name: string, scope: string, expected = ""): string {
    if (name.startsWith(".")) return name.slice(1);
    const [head] = name.split(".");
    const exists = (fullName: string): boolean =>
      this.#scopes.has(fullName) || `${expected}.`.startsWith(`${fullName}.`);
    return (prefixesOf(scope).find((prefix) => exists(prefix + head)) ?? "") + name;
  }
}

function isNameable(definition: Definition): definition is Nameable {
  return definition.kind === "field" ? isExtension(definition) : ["message", "enum"].includes(definition.kind);
}

/** `a.b.`, `a.` and the empty text. */
export function prefixesOf(scope: string): string[] {
  const parts = scope === "" ? [] : scope.split(".");
  return [...parts.map((_, index) => `${parts.slice(0, parts.length - index).join(".")}.`), ""];
}

/** The innermost message or enum around an offset. */
export function typeAround(file: File, offset: number): Message | Enum | undefined {
  const types = definitionsIn(file).filter((each) => each.kind === "message" || each.kind === "enum");
  return types.findLast(({ node }) => node && touches(extentOf(file.tree as SyntaxTree, node), offset));
}

export function scopeAt(file: File, offset: number): string {
  return typeAround(file, offset)?.fullName ?? file.package;
}
