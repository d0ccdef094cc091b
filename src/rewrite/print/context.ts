import type { Definition, Field, File, SourceLocation } from "../../compiler/schema/model.js";
import type { OptionTypes } from "../../image/decode/option-types.js";
import { WireReader } from "../../image/decode/wire-reader.js";
import { filesInSight, type KnownNames, spellingsOf } from "./names.js";

/** What the parts of one file share while it is printed, and what they find out. */
export class PrintContext {
  readonly file: File;
  readonly names: KnownNames;
  readonly optionTypes: OptionTypes;
  readonly inSight: ReadonlySet<File>;
  /** Files that it uses but does not import. Some reflection servers list no imports at all. */
  readonly undeclaredImports = new Set<File>();
  /** What has no definition, and so no spelling. */
  readonly leftOut = new Set<string>();

  constructor(file: File, names: KnownNames, optionTypes: OptionTypes) {
    this.file = file;
    this.names = names;
    this.optionTypes = optionTypes;
    this.inSight = filesInSight(file);
  }

  /** A name of the file's own package is shortened. `definition` is absent when the image lacks its file. */
  nameOf(fullName: string, definition: Definition | undefined, scope: string): string {
    this.#use(definition);
    const spellings = spellingsOf(fullName, scope, this.names).filter(
      (name) => name === fullName || (definition !== undefined && this.#mayShorten(definition, name)),
    );
    return spellings[0] ?? `.${fullName}`;
  }

  /** In a literal a name can have no leading dot, and compilers differ on where a short one is looked up. */
  nameInBrackets(extension: Field, scope: string): string {
    this.#use(extension);
    return `[${spellingsOf(extension.fullName, scope, this.names).at(-1) ?? extension.fullName}]`;
  }

  locations(path: readonly number[] | undefined): SourceLocation[] {
    return (path && this.file.sourceInfo?.find(path)) ?? [];
  }

  /** `owner` names the message that these encoded fields belong to. */
  leaveOut(fields: Uint8Array, owner: string): void {
    for (const wire = new WireReader(fields); wire.next(); wire.skip()) {
      this.leftOut.add(`field ${wire.number} of ${owner}`);
    }
  }

  #use(definition: Definition | undefined): void {
    if (definition && !this.inSight.has(definition.file)) this.undeclaredImports.add(definition.file);
  }

  /** By all of the package, and not just its start. */
  #mayShorten({ fullName, file }: Definition, spelling: string): boolean {
    // buf and protoc find no name that begins with a message from an `import option`.
    const mayBeUnseen = file !== this.file && this.file.imports.some(({ modifier }) => modifier === "option");
    return (
      file.package === this.file.package && !mayBeUnseen && fullName.length - spelling.length > file.package.length
    );
  }
}
