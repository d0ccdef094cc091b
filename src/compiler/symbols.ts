import { topLevelDefinitions } from "./claims.js";
import type { Definition, File, Message, Service } from "./schema/model.js";

/**
 * A package, message or service, with the names declared directly in it. Names resolve by walking this tree, so that
 * no full name is ever built or hashed.
 */
export interface Scope {
  readonly kind: "scope";
  readonly parent: Scope | undefined;
  readonly fullName: string;
  /** The full name and a dot, joined once for all members. */
  readonly prefix: string;
  /** The first definition of each name. */
  readonly members: Map<string, Definition>;
  /** Only in a package. */
  readonly packages: Map<string, Scope> | undefined;
}

export function qualify(scope: Scope, name: string): string {
  return scope.prefix + name;
}

function newPackage(parent: Scope | undefined, fullName: string): Scope {
  return {
    kind: "scope",
    parent,
    fullName,
    prefix: parent ? `${fullName}.` : "",
    members: new Map(),
    packages: new Map(),
  };
}

/** Every name of one compilation. */
export class SymbolTable {
  readonly root: Scope = newPackage(undefined, "");
  readonly #scopes = new Map<File | Message | Service, Scope>();
  /** Later definitions of a name. They are errors, but their own files still refer to them. */
  readonly #rivals = new Map<Definition, Definition[]>();

  /** For a file, its package. */
  scopeOf(owner: File | Message | Service): Scope {
    return this.#scopes.get(owner) ?? this.root;
  }

  /** A file that is set apart gets a root of its own, where its names meet no others. */
  openPackage(file: File, isApart: boolean): Scope {
    let scope = isApart ? newPackage(undefined, "") : this.root;
    for (const name of file.package === "" ? [] : file.package.split(".")) {
      const parent = scope;
      scope = parent.packages?.get(name) ?? newPackage(parent, qualify(parent, name));
      parent.packages?.set(name, scope);
    }
    this.#scopes.set(file, scope);
    return scope;
  }

  open(owner: Message | Service, parent: Scope): Scope {
    const scope: Scope = {
      kind: "scope",
      parent,
      fullName: owner.fullName,
      prefix: `${owner.fullName}.`,
      members: new Map(),
      packages: undefined,
    };
    this.#scopes.set(owner, scope);
    return scope;
  }

  /** Returns the earlier definition when the name is taken. */
  add(scope: Scope, definition: Definition): Definition | undefined {
    const earlier = scope.members.get(definition.name);
    if (earlier === undefined) scope.members.set(definition.name, definition);
    else if (this.#rivals.has(earlier)) this.#rivals.get(earlier)?.push(definition);
    else this.#rivals.set(earlier, [definition]);
    return earlier;
  }

  /** Takes a file's names out again. */
  forget(file: File): void {
    const { members } = this.scopeOf(file);
    for (const { name } of topLevelDefinitions(file)) members.delete(name);
    for (const service of file.services) this.#scopes.delete(service);
    this.#forgetScopes(file);
  }

  #forgetScopes(owner: File | Message): void {
    this.#scopes.delete(owner);
    for (const message of owner.messages) this.#forgetScopes(message);
  }

  get hasRivals(): boolean {
    return this.#rivals.size > 0;
  }

  rivalsOf(definition: Definition): readonly Definition[] {
    return this.#rivals.get(definition) ?? [];
  }
}
