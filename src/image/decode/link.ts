import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isMessageTyped } from "../../compiler/schema/fields.js";
import type { Definition, Enum, Field, File, Message, Method } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { Failure } from "../../system/failure.js";
import { NO_TYPE } from "./definitions.js";
import { filesLackingImports } from "./imports.js";
import { inconsistent } from "./validate.js";

const NAME = /^[A-Za-z_]\w*$/;
const DOTTED_NAME = /^(?!.*\.(?![A-Za-z_]))[A-Za-z_][\w.]*$/;

export interface Symbols {
  /** By full name. */
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly extensions: readonly Field[];
}

/** Gives every definition its full name, and resolves the names of types. The files must be in import order. */
export function linkTypes(files: readonly File[]): Symbols {
  const linker = new Linker(filesLackingImports(files));
  for (const file of files) linker.declare(file);
  for (const file of files) linker.link(file);
  return linker;
}

class Linker implements Symbols {
  readonly definitions = new Map<string, Definition>();
  readonly extensions: Field[] = [];
  readonly #lackingImports: ReadonlySet<File>;

  constructor(lackingImports: ReadonlySet<File>) {
    this.#lackingImports = lackingImports;
  }

  declare(file: File): void {
    if (file.package !== "" && !DOTTED_NAME.test(file.package)) {
      throw new Failure(`"${file.path}" has the invalid package ${JSON.stringify(file.package)}`);
    }
    walkFile(file, (element) => {
      if (element.kind !== "file" && element.kind !== "extensionRange") this.#declare(element);
    });
  }

  link(file: File): void {
    walkFile(file, (element) => {
      if (element.kind === "field") this.#linkField(element);
      else if (element.kind === "method") this.#linkMethod(element);
    });
  }

  #declare(definition: Draft<Definition>): void {
    const { name, file } = definition;
    if (!NAME.test(name)) throw new Failure(`"${file.path}" defines the invalid name ${JSON.stringify(name)}`);
    const parent = definition.kind === "enumValue" ? definition.parent.parent : definition.parent;
    const scope = parent.kind === "file" ? parent.package : parent.fullName;
    definition.fullName = scope === "" ? name : `${scope}.${name}`;
    // Nothing names it, and its name may be that of a member of a package.
    if (definition.kind === "oneof" && definition.isSynthetic) return;
    const first = this.definitions.get(definition.fullName);
    if (first) throw inconsistent(definition, `is already defined in "${first.file.path}"`);
    this.definitions.set(definition.fullName, definition);
  }

  #linkField(field: Field): void {
    if (field.extendeeName !== "") {
      [field.extendeeName, field.extendee] = this.#resolveMessage(field, field.extendeeName);
      this.extensions.push(field);
    }
    if (field.typeName !== "") {
      [field.typeName, field.resolvedType] = this.#resolve(field, field.typeName);
      if (field.type === NO_TYPE) field.type = field.resolvedType?.kind === "enum" ? FieldType.Enum : FieldType.Message;
    }
    const kind = isMessageTyped(field) ? "message" : field.type === FieldType.Enum ? "enum" : undefined;
    const fits =
      field.typeName === "" ? kind === undefined : kind !== undefined && (field.resolvedType?.kind ?? kind) === kind;
    if (!(field.type in FieldType)) throw inconsistent(field, "has no valid type");
    if (!fits) throw inconsistent(field, "has a type and a type name that do not agree");
  }

  #linkMethod(method: Method): void {
    [method.inputName, method.input] = this.#resolveMessage(method, method.inputName);
    [method.outputName, method.output] = this.#resolveMessage(method, method.outputName);
  }

  #resolveMessage(user: Field | Method, written: string): [string, Message | undefined] {
    const [name, type] = this.#resolve(user, written);
    if (type?.kind === "enum") throw inconsistent(user, `needs a message, but "${name}" is an enum`);
    return [name, type];
  }

  #resolve(user: Field | Method, written: string): [string, Message | Enum | undefined] {
    const isAbsolute = written.startsWith(".");
    const name = isAbsolute ? written.slice(1) : written;
    const found = isAbsolute ? this.definitions.get(name) : this.#findRelative(user.fullName, name);
    if (found?.kind === "message" || found?.kind === "enum") return [found.fullName, found];
    if (!found && this.#lackingImports.has(user.file) && DOTTED_NAME.test(name)) return [name, undefined];
    throw inconsistent(user, `uses the type ${JSON.stringify(name)}, which is not defined`);
  }

  /** Compilers write full names, but the format allows what the language does. */
  #findRelative(from: string, name: string): Definition | undefined {
    for (let end = from.length; end > 0; ) {
      end = from.lastIndexOf(".", end - 1);
      const found = this.definitions.get(from.slice(0, end + 1) + name);
      if (found?.kind === "message" || found?.kind === "enum") return found;
    }
    return undefined;
  }
}
