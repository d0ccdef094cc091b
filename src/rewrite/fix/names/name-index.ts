import { wordsOf } from "../../../compiler/errors/claims.js";
import type { Results } from "../../../engine/compilation.js";
import { groupBy } from "../../../system/util/group-by.js";
import { type Declared, homeOf, type IndexedFile, qualified, withParents } from "./indexed-file.js";
import type { Target } from "./record.js";
import type { NameForm, Word } from "./words.js";

/** A place where a file names a definition. */
export interface Reference {
  readonly target: Declared;
  /** For a field that may be called by the name of its type. */
  readonly type: Declared | undefined;
  /** Where the first word starts. */
  readonly start: number;
  /** They spell the last parts of the target's full name. */
  readonly words: readonly Word[];
  readonly form: NameForm;
  readonly isInString: boolean;
}

/** A string in an option of `file` names `target`, or seems to. */
export interface StringUse {
  readonly file: IndexedFile;
  readonly target: Declared;
}

type Element = Declared | IndexedFile;

/** Who refers to what, across files. A file's record is read only once something that it may name is asked about. */
export class NameIndex {
  /** By import path, in image order. */
  readonly files: ReadonlyMap<string, IndexedFile>;
  /** By the full name of a top-level definition. */
  readonly #homes = new Map<string, IndexedFile>();
  /** By import path, the files that may name something there and have yet to be read for it. */
  readonly #unread: Map<string, IndexedFile[]>;
  readonly #references = new Map<IndexedFile, Reference[]>();
  readonly #referrers = new Map<Element, IndexedFile[]>();
  readonly #lookalikes = new Map<Element, StringUse>();
  readonly #rpcUses = new Map<string, number>();

  constructor(files: ReadonlyMap<string, IndexedFile>, summaries: Results["files"]) {
    this.files = files;
    for (const { path, claims } of summaries) {
      const file = files.get(path) as IndexedFile;
      for (const name of wordsOf(claims[1])) this.#homes.set(qualified(claims[0], name), file);
    }
    this.#unread = groupBy(files.values(), ({ path, links }) => {
      const imported = links.imports.map((each) => each.path);
      const inStrings = links.namesInStrings.flatMap((name) => this.#homeOf(name)?.path ?? []);
      return new Set([path, ...imported, ...links.namedFiles, ...inStrings]);
    });
  }

  definitionOf(fullName: string): Declared | undefined {
    return this.#homeOf(fullName)?.definitions.get(fullName);
  }

  /** The files that name an element or something in it. Those of a file include its importers. */
  referrersOf(element: Element): readonly IndexedFile[] {
    this.#readReferrers(element);
    return this.#referrers.get(element) ?? [];
  }

  /** Where a file names a definition or something in it. */
  referencesTo(element: Declared, from: IndexedFile): Reference[] {
    return this.referencesIn(from).filter(
      ({ target, type }) => type === element || withParents(target).includes(element),
    );
  }

  referencesIn(file: IndexedFile): readonly Reference[] {
    return this.#references.get(file) ?? this.#read(file);
  }

  /** A string whose reader is not known, and that is exactly the name of this element or of something in it. */
  lookalikeOf(element: Element): StringUse | undefined {
    this.#readReferrers(element);
    return this.#lookalikes.get(element);
  }

  /** How often a message is the request or response of an RPC. */
  rpcUsesOf(message: Declared): number {
    this.#readReferrers(message);
    return this.#rpcUses.get(message.fullName) ?? 0;
  }

  /** What a file's strings name, or seem to, and their readers have to find among its imports. */
  stringUsesIn(file: IndexedFile): StringUse[] {
    const { names, lookalikes } = file.readUses().strings;
    // A field is reached through a type that is in use, or that is named too.
    const named = names.flatMap(({ candidates, form, needsImport }) =>
      needsImport && form === "scoped" ? (this.#firstOf(candidates) ?? []) : [],
    );
    const alike = lookalikes.flatMap(({ candidates }) => this.#firstOf(candidates) ?? []);
    return [...named, ...alike.filter(({ kind }) => kind !== "enumValue")].map((target) => ({ file, target }));
  }

  #homeOf(fullName: string): IndexedFile | undefined {
    for (let end = fullName.length; end > 0; end = fullName.lastIndexOf(".", end - 1)) {
      const home = this.#homes.get(fullName.slice(0, end));
      if (home) return home;
    }
    return undefined;
  }

  #firstOf(candidates: readonly string[]): Declared | undefined {
    for (const name of candidates) {
      const definition = this.definitionOf(name);
      if (definition) return definition;
    }
    return undefined;
  }

  #readReferrers(element: Element): void {
    const { path } = homeOf(element);
    for (const file of this.#unread.get(path) ?? []) this.referencesIn(file);
    this.#unread.delete(path);
  }

  #read(file: IndexedFile): Reference[] {
    const { targets, names, strings, rpcTypes } = file.readUses();
    const find = (target: Target | undefined): Declared | undefined =>
      target && this.files.get(target[0])?.definitions.get(target[1]);
    const [definitions, types] = [targets.map(find), targets.map((target) => find(target[2]))];
    const references: Reference[] = [];
    for (const name of names) {
      const [target, type] = [definitions[name[0]], types[name[0]]];
      const words: Word[] = [];
      for (let at = 2; at < name.length; at += 2)
        words.push({ start: name[at] as number, end: name[at + 1] as number });
      if (target)
        references.push({ target, type, start: words[0]?.start ?? 0, words, form: name[1], isInString: false });
    }
    for (const { candidates, words, form } of strings.names) {
      const target = this.#firstOf(candidates);
      if (target)
        references.push({ target, type: undefined, start: words[0]?.start ?? 0, words, form, isInString: true });
    }
    for (const { candidates, isExact } of strings.lookalikes) {
      const target = isExact ? this.#firstOf(candidates) : undefined;
      if (target === undefined || target.kind === "enumValue") continue;
      for (const element of withParents(target)) this.#lookalikes.set(element, { file, target });
    }
    for (const type of rpcTypes) this.#rpcUses.set(type, (this.#rpcUses.get(type) ?? 0) + 1);
    this.#noteReferrer(file, references);
    this.#references.set(file, references);
    return references;
  }

  #noteReferrer(file: IndexedFile, references: readonly Reference[]): void {
    const named = new Set<Element>(file.links.imports.flatMap(({ path }) => this.files.get(path) ?? []));
    for (const { target } of references) {
      for (let each: Element = target; !named.has(each); each = each.kind === "file" ? each : each.parent)
        named.add(each);
    }
    for (const { type } of references) if (type) named.add(type);
    for (const element of named) {
      const referrers = this.#referrers.get(element);
      if (referrers) referrers.push(file);
      else this.#referrers.set(element, [file]);
    }
  }
}
