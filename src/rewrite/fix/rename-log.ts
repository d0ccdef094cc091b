import { posix } from "node:path";
import { defaultJsonName } from "../../compiler/schema/fields.js";
import type { Change } from "./change.js";
import { type Declared, type IndexedFile, keyNameOf, kindOf, withParents } from "./names/indexed-file.js";
import { Renaming } from "./renaming.js";

/** One rename, however many passes it took. */
export interface Renamed {
  /** Like `field` or `package`. */
  readonly kind: string;
  readonly from: string;
  readonly to: string;
  /** What clients will see change, like `JSON`. */
  readonly effects: readonly string[];
}

/** A package goes by its first name. */
type Subject = Declared | IndexedFile | string;

const CODE = "generated code";
const JSON_NAMES = "JSON";
const RPC_PATHS = "RPC paths";
const ANY_URLS = "Any type URLs";

/** Follows elements through the passes, to tell what became of each. */
export class RenameLog {
  /** In terms of the elements as they first were. */
  readonly #renaming = new Renaming();
  /** How often each was renamed. */
  readonly #counts = new Map<Subject, number>();
  readonly #packages = new Map<string, readonly IndexedFile[]>();
  /** The files as they first were, by their present paths. */
  #files = new Map<string, IndexedFile>();

  /** Takes the changes of one pass. */
  record(changes: readonly Change[]): void {
    const renaming = this.#renaming;
    const firstOf = this.#finder();
    // All are found before any has its new name.
    const renames = changes.flatMap((change) =>
      change.kind === "edit"
        ? []
        : { change, firsts: change.kind === "rename" ? [firstOf(change.element)] : change.files.map(firstOf) },
    );
    for (const { change, firsts } of renames) {
      const files = firsts.filter((first) => first.kind === "file");
      const subject = (change.kind === "rename" ? firsts[0] : files[0]?.package) as Subject;
      if (typeof subject === "string") {
        for (const file of files) renaming.setPackage(file, change.name);
        this.#packages.set(subject, files);
      } else {
        renaming.rename(subject, change.name);
      }
      this.#counts.set(subject, (this.#counts.get(subject) ?? 0) + 1);
    }
    this.#files = new Map(Array.from(this.#files.values(), (first) => [renaming.pathOf(first), first]));
  }

  /** The renames of whatever has its first name again. */
  undoneCount(): number {
    return [...this.#counts].reduce((sum, [subject, count]) => (this.#hasNewName(subject) ? sum : sum + count), 0);
  }

  list(): Renamed[] {
    const renaming = this.#renaming;
    const renamed = [...this.#counts.keys()].filter((subject) => this.#hasNewName(subject));
    const packages = renamed
      .filter((subject) => typeof subject === "string")
      .map((from): Renamed => {
        const files = this.#packages.get(from) ?? [];
        const to = renaming.packageOf(files[0] as IndexedFile);
        return { kind: "package", from, to, effects: effectsWithin(files) };
      });
    const elements = renamed
      .filter((subject) => typeof subject !== "string")
      .map((element): Renamed => {
        const kind = kindOf(element);
        if (element.kind === "file") {
          return { kind, from: element.displayPath, to: posix.basename(renaming.pathOf(element)), effects: [CODE] };
        }
        const to = renaming.nameOf(element);
        return { kind, from: keyNameOf(element), to, effects: effectsOf(element, to) };
      });
    return packages.concat(elements);
  }

  /** Makes a function that gives a present element as it first was. */
  #finder(): (element: Declared | IndexedFile) => Declared | IndexedFile {
    const byPresentName = new Map<IndexedFile, Map<string, Declared>>();
    return (element) => {
      const file = element.kind === "file" ? element : element.file;
      const first = this.#files.get(file.path) ?? file;
      this.#files.set(file.path, first);
      if (element.kind === "file") return first;
      if (first === file) return element;
      const definitions =
        byPresentName.get(first) ??
        new Map(Array.from(first.definitions.values(), (each) => [this.#renaming.fullNameOf(each), each]));
      byPresentName.set(first, definitions);
      return definitions.get(element.fullName) ?? element;
    };
  }

  #hasNewName(subject: Subject): boolean {
    const renaming = this.#renaming;
    if (typeof subject === "string") {
      return renaming.packageOf(this.#packages.get(subject)?.[0] as IndexedFile) !== subject;
    }
    return subject.kind === "file"
      ? renaming.pathOf(subject) !== subject.path
      : renaming.nameOf(subject) !== subject.name;
  }
}

function effectsOf(element: Declared, name: string): string[] {
  const { isExtension, isGroup, hasOwnJsonName } = element.traits;
  switch (element.kind) {
    case "service":
    case "method":
      return [RPC_PATHS, CODE];
    case "enumValue":
      return hasOwnJsonName ? [CODE] : [JSON_NAMES, CODE];
    case "field": {
      const isSame = !isExtension && (hasOwnJsonName || defaultJsonName(name) === defaultJsonName(element.name));
      return isSame ? [CODE] : [JSON_NAMES, CODE];
    }
    case "message": {
      const renamesField = isGroup && name.toLowerCase() !== element.name.toLowerCase();
      return [...(renamesField || holdsExtension(element) ? [JSON_NAMES] : []), ANY_URLS, CODE];
    }
    default:
      return [CODE];
  }
}

/** The JSON name of an extension is its full name. */
function holdsExtension(message: Declared): boolean {
  for (const each of message.file.definitions.values()) {
    if (each.traits.isExtension && withParents(each).includes(message)) return true;
  }
  return false;
}

function effectsWithin(files: readonly IndexedFile[]): string[] {
  const all = files.flatMap(({ definitions }) => [...definitions.values()]);
  return [
    ...(all.some(({ traits }) => traits.isExtension) ? [JSON_NAMES] : []),
    ...(all.some(({ kind }) => kind === "service") ? [RPC_PATHS] : []),
    ...(all.some(({ kind }) => kind === "message") ? [ANY_URLS] : []),
    CODE,
  ];
}
