import { listAt } from "../system/util/group-by.js";
import { topLevelDefinitions } from "./errors/claims.js";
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
  /** Later definitions of a name. They are errors if their files meet, and those files still refer to them. */
  readonly #rivals = new Map<Definition, Definition[]>();

  /** For a file, its package. */
  scopeOf(owner: File | Message | Service): Scope {
    return this.#scopes.get(owner) ?? this.root;
  }

  openPackage(file: File): Scope {
    let scope = this.root;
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

  /** Returns the earlier definition when the same file has the name already. */
  add(scope: Scope, definition: Definition): Definition | undefined {
    const first = scope.members.get(definition.name);
    if (first === undefined) return void scope.members.set(definition.name, definition);
    const rivals = this.#rivals.get(first) ?? [];
    const earlier = first.file === definition.file ? first : rivals.find(({ file }) => file === definition.file);
    if (earlier === undefined) listAt(this.#rivals, first).push(definition);
    return earlier;
  }

  /** Takes a file's names out again. */
  forget(file: File): void {
    const { members } = this.scopeOf(file);
    for (const { name } of topLevelDefinitions(file)) {
      const first = members.get(name);
      const rivals = first && this.#rivals.get(first);
      if (first?.file === file) members.delete(name);
      if (!first || !rivals) continue;
      this.#rivals.delete(first);
      const [next, ...rest] = [first, ...rivals].filter((each) => each.file !== file);
      if (next) members.set(name, next);
      if (next && rest.length > 0) this.#rivals.set(next, rest);
    }
    for (const service of file.services) this.#scopes.delete(service);
    this.#forgetScopes(file);
  }

  #forgetScopes(owner: File | Message): void {
    this.#scopes.delete(owner);
    for (const message of owner.messages) this.#forgetScopes(message);
  }

  /** The same name's definitions in other files, if there are any. */
  rivalsOf(definition: Definition): readonly Definition[] | undefined {
    return this.#rivals.size === 0 ? undefined : this.#rivals.get(definition);
  }
}
