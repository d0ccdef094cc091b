import { incompleteField } from "../declare/field-form.js";
import { aKindOf } from "../schema/describe.js";
import { SCALAR_TYPES } from "../schema/descriptor-enums.js";
import { isExtension } from "../schema/fields.js";
import type { Definition, Enum, Field, File, Import, Message } from "../schema/model.js";
import { isExported } from "../schema/visibility.js";
import type { Scope, SymbolTable } from "../symbols.js";
import { respelling } from "../syntax/repairs.js";
import type { NameNode } from "../syntax/tree.js";
import type { Unit } from "../unit.js";
import { adviceFor, type Wanted } from "./advice.js";
import { FileView, type Found } from "./file-view.js";

/** What the files of one compilation share. */
export interface Compilation {
  readonly units: ReadonlyMap<File, Unit>;
  readonly symbols: SymbolTable;
}

/** Each hint searches every name in sight, so a file gets only so many. */
const MAX_HINTS = 50;

/** Resolves the names written in one file. It reports what fails, and notes the imports that were needed. */
export class Resolver {
  readonly unit: Unit;
  readonly symbols: SymbolTable;
  readonly view: FileView;
  readonly usedImports = new Set<Import | undefined>();
  readonly #compilation: Compilation;

  constructor(compilation: Compilation, unit: Unit) {
    this.unit = unit;
    this.symbols = compilation.symbols;
    this.view = new FileView(compilation.symbols, unit.file);
    this.#compilation = compilation;
  }

  type(name: NameNode, scope: Scope): Message | Enum | undefined {
    const found = this.view.find(name.text, scope, true);
    if (found?.kind === "message" || found?.kind === "enum") return this.#useType(name, found);
    return this.#fail(name, scope, "type", found);
  }

  /** `isInOption` allows a type from an option import. */
  message(name: NameNode, scope: Scope, isInOption = false): Message | undefined {
    const found = this.view.find(name.text, scope, false);
    if (found?.kind === "message") return isInOption ? this.#use(name, found) : this.#useType(name, found);
    return this.#fail(name, scope, "message", found);
  }

  /** Also finds a plain field of `extendee` by its full name. */
  extension(name: NameNode, scope: Scope, extendee: Message): Field | undefined {
    const found = this.view.find(name.text, scope, false);
    if (found?.kind === "field" && (isExtension(found) || found.parent === extendee)) return this.#use(name, found);
    return this.#fail(name, scope, "extension", found);
  }

  /** Whether an error elsewhere may be the reason that a name is missing from a file. */
  mayHaveLost(file: File, name: string): boolean {
    const unit = this.#compilation.units.get(file);
    return unit !== undefined && (unit.isMuted || name.split(".").some((word) => unit.wasSkipped(word)));
  }

  useMember<Member extends Definition>(name: NameNode, member: Member): Member {
    this.unit.names.push({ name, meaning: member, isMember: true });
    return member;
  }

  #use<Used extends Definition>(name: NameNode, definition: Used): Used {
    this.unit.names.push({ name, meaning: definition, isMember: false });
    if (definition.file !== this.unit.file) this.usedImports.add(this.view.importOf(definition.file));
    return definition;
  }

  #useType<Type extends Message | Enum>(name: NameNode, type: Type): Type {
    if (type.file === this.unit.file) return this.#use(name, type);
    if (this.view.importOf(type.file)?.modifier === "option") {
      this.unit.error(
        "visibility",
        name,
        `"${type.fullName}" comes from an "import option", which serves options only; use a plain import`,
      );
    } else if (!isExported(type)) {
      this.unit.error(
        "visibility",
        name,
        `"${type.fullName}" is local to "${type.file.path}"; mark it "export" there to use it here`,
      );
    }
    return this.#use(name, type);
  }

  #fail(name: NameNode, scope: Scope, wanted: Wanted, found: Found | undefined): undefined {
    const { text } = name;
    const article = wanted === "extension" ? "an" : "a";
    if (found?.kind === "scope")
      return this.unit.error("wrong-kind", name, `"${found.fullName}" is a package, not ${article} ${wanted}`);
    if (found)
      return this.unit.error("wrong-kind", name, `"${found.fullName}" is ${aKindOf(found)}, not ${article} ${wanted}`);
    if (wanted === "message" && SCALAR_TYPES.has(text))
      return this.unit.error("wrong-kind", name, `"${text}" is a scalar type, not a message`);
    if (this.unit.isMuted || this.#mayBeEcho(text)) return undefined;
    const incomplete = wanted === "type" && incompleteField(text);
    if (incomplete) return this.unit.error("syntax", name, incomplete);
    const advice = this.unit.diagnostics.length < MAX_HINTS ? adviceFor(this, text, scope, wanted) : undefined;
    return this.unit.error("unknown-name", name, `unknown ${wanted} "${text}"${advice?.clause ?? ""}`, {
      question: advice?.question,
      repair: respelling(this.unit.tree, name, advice?.meant),
    });
  }

  #mayBeEcho(name: string): boolean {
    if (this.unit.hasLostImport) return true;
    return this.view
      .files()
      .some(
        (file) =>
          this.mayHaveLost(file, name) ||
          file.imports.some((imported) => imported.modifier === "public" && !imported.file),
      );
  }
}
