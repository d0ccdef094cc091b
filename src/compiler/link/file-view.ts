import { compareText } from "../../system/util/compare-text.js";
import type { Definition, File, Import } from "../schema/model.js";
import type { Scope, SymbolTable } from "../symbols.js";
import { isInReach, publicImportsOf, type Reach, reachOf } from "./public-reach.js";

export type Found = Definition | Scope;

/** An import of a file that has public imports. */
interface Relay {
  readonly imported: Import;
  readonly reach: Reach;
}

/** With more, listing every file in sight once is cheaper than asking each relay for each name. */
const MAX_RELAYS = 8;

/** The names that one file can see, and the language's rules for finding them. */
export class FileView {
  /** Each file known to be in sight, with the import that brings it. */
  readonly #files = new Map<File, Import | undefined>();
  readonly #packages = new Set<Scope>();
  readonly #symbols: SymbolTable;
  /** Public imports are followed only when a name needs them, since their chains can be very long. */
  #unfollowed: readonly Import[] | undefined;
  #relays: readonly Relay[] | undefined;

  constructor(symbols: SymbolTable, file: File) {
    this.#symbols = symbols;
    this.#add(file, undefined);
    // A file that is imported directly is credited to that import.
    for (const imported of file.imports) if (imported.modifier !== "option") this.#add(imported.file, imported);
    this.#unfollowed = file.imports;
  }

  files(): File[] {
    this.#followImports();
    return [...this.#files.keys()];
  }

  sees(file: File): boolean {
    if (this.#files.has(file)) return true;
    return this.#importsBringing("paths", file.path).length > 0 || this.#files.has(file);
  }

  /** The import that brings a file, once a name has been found in it. */
  importOf(file: File): Import | undefined {
    if (this.#files.has(file)) return this.#files.get(file);
    const imports = this.#importsBringing("paths", file.path);
    // Among several the nearest gets the credit, which a public import has no need of.
    if (imports.length > 1 && imports.some(({ modifier }) => modifier !== "public")) this.#followImports();
    return this.#files.get(file) ?? imports[0];
  }

  /** Asks the relays. Where they cannot tell, it finds none, and follows the imports instead. */
  #importsBringing(kind: "paths" | "packages", name: string): Import[] {
    const imports = this.#unfollowed;
    if (imports === undefined) return [];
    if (this.#relays === undefined) {
      const relaying = imports.filter(({ file }) => file && publicImportsOf(file).length > 0);
      if (relaying.length > MAX_RELAYS || imports.some(({ modifier }) => modifier === "option")) {
        this.#followImports();
        return [];
      }
      this.#relays = relaying.map((imported) => ({ imported, reach: reachOf(imported.file as File) }));
    }
    return this.#relays.filter(({ reach }) => isInReach(reach, kind, name)).map(({ imported }) => imported);
  }

  #add(file: File | undefined, via: Import | undefined): void {
    if (file === undefined || this.#files.has(file)) return;
    this.#files.set(file, via);
    let scope: Scope | undefined = this.#symbols.scopeOf(file);
    for (; scope && !this.#packages.has(scope); scope = scope.parent) this.#packages.add(scope);
  }

  #followImports(): void {
    const imports = this.#unfollowed;
    if (imports === undefined) return;
    this.#unfollowed = undefined;
    this.#addPublicImports();
    // Option imports come last, as they make a file less usable than any other way to it.
    const known = this.#files.size;
    for (const imported of imports) this.#add(imported.file, imported);
    if (this.#files.size > known) this.#addPublicImports();
  }

  #addPublicImports(): void {
    // A Map's iterator also visits the entries added on the way.
    for (const [seen, via] of this.#files) {
      if (via) for (const { modifier, file } of seen.imports) if (modifier === "public") this.#add(file, via);
    }
  }

  /**
   * Searches outward from `from`. The first part of a dotted name settles the scope, even if the rest is not in it.
   * With `typesOnly`, a plain name passes over anything that is no message or enum.
   */
  find(name: string, from: Scope, typesOnly: boolean): Found | undefined {
    const dot = name.indexOf(".");
    if (dot === 0) return this.#descend(this.#symbols.root, name, 1);
    if (dot > 0) {
      const start = this.findScope(name.slice(0, dot), from);
      return start && this.#descend(start, name, dot + 1);
    }
    let wrongKind: Found | undefined;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const found = this.#child(scope, name);
      if (found === undefined) continue;
      if (!typesOnly || found.kind === "message" || found.kind === "enum") return found;
      wrongKind ??= found;
    }
    return wrongKind;
  }

  /** The innermost package, message or service of this name. */
  findScope(name: string, from: Scope): Scope | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const inner = this.#scopeOf(this.#child(scope, name));
      if (inner) return inner;
    }
    return undefined;
  }

  seesPackage(scope: Scope): boolean {
    if (this.#packages.has(scope)) return true;
    return this.#importsBringing("packages", scope.fullName).length > 0 || this.#packages.has(scope);
  }

  #descend(start: Scope, name: string, offset: number): Found | undefined {
    let scope: Scope | undefined = start;
    let from = offset;
    for (let dot = name.indexOf(".", from); dot >= 0 && scope; dot = name.indexOf(".", from)) {
      scope = this.#scopeOf(this.#child(scope, name.slice(from, dot)));
      from = dot + 1;
    }
    return scope && this.#child(scope, name.slice(from));
  }

  #scopeOf(found: Found | undefined): Scope | undefined {
    if (found === undefined || found.kind === "scope") return found;
    return found.kind === "message" || found.kind === "service" ? this.#symbols.scopeOf(found) : undefined;
  }

  /** Of rivals that are all in sight, the same one wins in whatever order their files were compiled. */
  memberOf(scope: Scope, name: string): Definition | undefined {
    const member = scope.members.get(name);
    if (member === undefined) return undefined;
    const rivals = this.#symbols.rivalsOf(member);
    if (rivals === undefined) return this.sees(member.file) ? member : undefined;
    const inSight = [member, ...rivals].filter(({ file }) => this.sees(file));
    return inSight.sort((a, b) => compareText(a.file.path, b.file.path))[0];
  }

  #child(scope: Scope, name: string): Found | undefined {
    const member = this.memberOf(scope, name);
    if (member !== undefined) return member;
    const inner = scope.packages?.get(name);
    return inner && this.seesPackage(inner) ? inner : undefined;
  }
}
