import type { Enum, Field, File, Message, Schema, Service } from "../compiler/schema/model.js";

/** The fields among these are extensions. */
export type NamedDeclaration = Message | Enum | Service | Field;
export type Declaration = File | NamedDeclaration;
type ExtensionKey = Pick<Field, "extendeeName" | "number">;
type OfKind<Kind> = Extract<NamedDeclaration, { kind: Kind }>;

/** Visits a file, then the messages, enums, services and extensions in it at any depth. */
export function walkDeclarations(scope: File | Message, visit: (declaration: Declaration) => void): void {
  visit(scope);
  for (const message of scope.messages) walkDeclarations(message, visit);
  for (const enumeration of scope.enums) visit(enumeration);
  for (const extension of scope.extensions) visit(extension);
  if (scope.kind === "file") for (const service of scope.services) visit(service);
}

export function declarationsOf(file: File): NamedDeclaration[] {
  const found: NamedDeclaration[] = [];
  walkDeclarations(file, (each) => each.kind !== "file" && found.push(each));
  return found;
}

export function topLevelOf({ messages, enums, services, extensions }: File): NamedDeclaration[] {
  return [...messages, ...enums, ...services, ...extensions];
}

const wholeSchemas = new WeakMap<Schema, SchemaIndex>();

/** The files of one side and their declarations, by the keys that pair them with the other side. */
export class SchemaIndex {
  #files = new Map<string, File>();
  #packages = new Map<string, Set<Declaration["kind"]>>();
  #named = new Map<string, NamedDeclaration>();
  #extensions = new Map<string, Field>();
  #moved: { readonly file: File; readonly home: File } | undefined;

  /** Made once for each schema, however many modules ask. */
  static of(schema: Schema): SchemaIndex {
    const index = wholeSchemas.get(schema) ?? new SchemaIndex(schema.files);
    wholeSchemas.set(schema, index);
    return index;
  }

  constructor(files: Iterable<File>) {
    for (const file of files) walkDeclarations(file, (declaration) => this.#add(declaration));
  }

  /** A view in which an earlier file, and its package, live on as `home`. Rules look for deletions only where they do. */
  withMovedFile(file: File, home: File): SchemaIndex {
    const view = new SchemaIndex([]);
    view.#files = this.#files;
    view.#packages = this.#packages;
    view.#named = this.#named;
    view.#extensions = this.#extensions;
    view.#moved = { file, home };
    return view;
  }

  file(path: string): File | undefined {
    return path === this.#moved?.file.path ? this.#moved.home : this.#files.get(path);
  }

  filesIn(packageName: string): File[] {
    return [...this.#files.values()].filter((file) => file.package === packageName);
  }

  /** The kinds of declaration that a package has, if it exists. */
  kindsIn(packageName: string): ReadonlySet<Declaration["kind"]> | undefined {
    return this.#packages.get(packageName === this.#moved?.file.package ? this.#moved.home.package : packageName);
  }

  /** The kind `field` finds extensions. */
  find<Kind extends NamedDeclaration["kind"]>(kind: Kind, fullName: string): OfKind<Kind> | undefined {
    const found = this.#named.get(fullName);
    return found?.kind === kind ? (found as OfKind<Kind>) : undefined;
  }

  /** The extension that has this one's number in the same message. */
  extensionLike(extension: ExtensionKey): Field | undefined {
    return this.#extensions.get(extensionKey(extension));
  }

  /** What the walk pairs a declaration of the other side with. */
  counterpartOf(other: NamedDeclaration): NamedDeclaration | undefined {
    return other.kind === "field" ? this.extensionLike(other) : this.find(other.kind, other.fullName);
  }

  #add(declaration: Declaration): void {
    if (declaration.kind === "file") {
      this.#files.set(declaration.path, declaration);
      if (!this.#packages.has(declaration.package)) this.#packages.set(declaration.package, new Set());
      return;
    }
    this.#named.set(declaration.fullName, declaration);
    this.#packages.get(declaration.file.package)?.add(declaration.kind);
    if (declaration.kind === "field") this.#extensions.set(extensionKey(declaration), declaration);
  }
}

function extensionKey({ extendeeName, number }: ExtensionKey): string {
  return `${extendeeName} ${number}`;
}
