import type { Element, Enum, Field, File, Message, MessageValue, Service } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { optionsPathOf } from "../../compiler/schema/source-paths.js";
import { FileTag, MessageTag, ServiceTag } from "../../compiler/schema/tags.js";
import type { Closure } from "./closure.js";
import { pruneImports } from "./imports.js";
import { Moves } from "./moves.js";

const NAMESPACE_LOSES = [
  MessageTag.Field,
  MessageTag.Oneof,
  MessageTag.ExtensionRange,
  MessageTag.ReservedRange,
  MessageTag.ReservedName,
];

/** Copies what a closure keeps of one file. References still lead to the originals, which `copies` maps to theirs. */
export class FilePruner {
  readonly #closure: Closure;
  readonly #copies: Map<Element, Element>;
  readonly #original: File;
  readonly #moves = new Moves();
  #isChanged = false;

  constructor(original: File, closure: Closure, copies: Map<Element, Element>) {
    this.#original = original;
    this.#closure = closure;
    this.#copies = copies;
  }

  prune(isImport: boolean): File {
    const original = this.#original;
    const moves = this.#moves;
    const file: Draft<File> = { ...original, isImport };
    this.#copies.set(original, file);
    file.options = this.#options(original);
    this.#scope(file, moves, FileTag);
    file.services = this.#list(file.services, moves.at(FileTag.Service), (copy, at) => this.#service(copy, at));
    const imports = pruneImports(original, this.#closure.importsOf(original), moves);
    if (imports === undefined && !this.#isChanged)
      return Object.assign(file, { imports: original.imports.map((entry) => ({ ...entry })) });
    file.imports = (imports ?? original.imports).map((entry) => ({ ...entry, isUnused: false }));
    // The tree describes the whole file, so from here on locations are recorded ones, as in a decoded image.
    file.tree = undefined;
    file.sourceInfo = moves.apply(original);
    return file;
  }

  #scope(scope: Draft<File> | Draft<Message>, moves: Moves, tags: typeof FileTag | typeof MessageTag): void {
    scope.messages = this.#list(scope.messages, moves.at(tags.Message), (copy, at, old) =>
      this.#message(copy, at, old),
    );
    scope.enums = this.#list(scope.enums, moves.at(tags.Enum), (copy: Draft<Enum>) => {
      copy.values = copy.values.map((value, index) => this.#copy(value, index));
    });
    scope.extensions = this.#list(scope.extensions, moves.at(tags.Extension));
  }

  #service(service: Draft<Service>, moves: Moves): void {
    service.methods = this.#list(service.methods, moves.at(ServiceTag.Method));
  }

  #message(message: Draft<Message>, moves: Moves, original: Message): void {
    this.#scope(message, moves, MessageTag);
    if (this.#closure.isNamespace(original)) {
      this.#empty(message, moves);
      return;
    }
    message.fields = this.#list(message.fields, moves.at(MessageTag.Field));
    message.oneofs = this.#list(message.oneofs, moves.at(MessageTag.Oneof), (oneof) => {
      oneof.fields = oneof.fields.flatMap((field) => (this.#copies.get(field) as Field | undefined) ?? []);
      for (const field of oneof.fields) field.oneof = oneof;
    });
    message.extensionRanges = message.extensionRanges.map((range, index) => this.#copy(range, index));
  }

  #empty(message: Draft<Message>, moves: Moves): void {
    const lists = ["fields", "oneofs", "extensionRanges", "reservedRanges", "reservedNames"] as const;
    if (lists.every((list) => message[list].length === 0)) return;
    this.#isChanged = true;
    for (const list of lists) message[list] = [];
    for (const tag of NAMESPACE_LOSES) moves.at(tag).remove();
    moves.dropComments();
  }

  #list<Item extends Exclude<Element, File>>(
    items: readonly Item[],
    moves: Moves,
    fill?: (copy: Draft<Item>, moves: Moves, original: Item) => void,
  ): Item[] {
    const kept: Item[] = [];
    for (const [index, item] of items.entries()) {
      if (!this.#keeps(item)) {
        this.#isChanged = true;
        moves.at(index).remove();
        continue;
      }
      if (index !== kept.length) moves.at(index).moveTo(kept.length);
      const copy = this.#copy(item, kept.length);
      fill?.(copy, moves.at(index), item);
      kept.push(copy);
    }
    if (kept.length === 0) moves.remove();
    return kept;
  }

  #options(element: Element): MessageValue | undefined {
    const { options } = element;
    const dropped = options?.fields.filter(({ field }) => this.#closure.isExcludedOption(field)) ?? [];
    if (options === undefined || dropped.length === 0) return options;
    this.#isChanged = true;
    const moves = optionsPathOf(element).reduce((parent, step) => parent.at(step), this.#moves);
    for (const { field } of dropped) moves.at(field.number).remove();
    const fields = options.fields.filter((entry) => !dropped.includes(entry));
    if (fields.length > 0 || options.unknown) return { ...options, fields };
    moves.remove();
    return undefined;
  }

  #keeps(element: Element): boolean {
    const isMember = element.kind === "oneof" || (element.kind === "field" && element.extendeeName === "");
    return isMember ? !this.#closure.isExcluded(element) : this.#closure.has(element);
  }

  #copy<Item extends Exclude<Element, File>>(item: Item, index: number): Item {
    const copy = { ...item, index, file: this.#copies.get(item.file), parent: this.#copies.get(item.parent) };
    copy.options = this.#options(item);
    this.#copies.set(item, copy);
    return copy;
  }
}
