import { posix } from "node:path";
import { kindName } from "../../compiler/schema/describe.js";
import { defaultJsonName, isExtension } from "../../compiler/schema/fields.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import { pseudoOption } from "../../compiler/schema/parts.js";
import { getMessage } from "../../compiler/schema/values.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { ChangeSet } from "./change.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";

/** One rename, however many passes it took. */
export interface Renamed {
  /** Like `field` or `package`. */
  readonly kind: string;
  readonly from: string;
  readonly to: string;
  /** What clients will see change, like `JSON`. */
  readonly effects: readonly string[];
}

const CODE = "generated code";
const JSON_NAMES = "JSON";
const RPC_PATHS = "RPC paths";
const ANY_URLS = "Any type URLs";

/** Follows elements through the passes, to tell what became of each. */
export class RenameLog {
  /** In terms of the elements as they first were. */
  readonly #renaming = new Renaming();
  /** How often each was renamed. A package goes by its first name. */
  readonly #counts = new Map<Definition | File | string, number>();
  readonly #packages = new Map<string, readonly File[]>();
  /** The elements as they first were, by their present names. */
  #definitions: ReadonlyMap<string, Definition> | undefined;
  #files: ReadonlyMap<string, File> | undefined;

  record({ changes }: ChangeSet, survey: Survey): void {
    if (changes.every(({ kind }) => kind === "edit")) return;
    const definitions = this.#definitions ?? survey.definitions;
    const files = this.#files ?? survey.files;
    for (const change of changes) {
      if (change.kind === "rename") {
        const { element, name } = change;
        const first =
          (element.kind === "file" ? files.get(element.path) : definitions.get(element.fullName)) ?? element;
        this.#renaming.rename(first, name);
        this.#count(first);
      } else if (change.kind === "renamePackage") {
        const firsts = change.files.map((file) => files.get(file.path) ?? file);
        for (const file of firsts) this.#renaming.setPackage(file, change.name);
        this.#packages.set(firsts[0]?.package ?? "", firsts);
        this.#count(firsts[0]?.package ?? "");
      }
    }
    this.#definitions = new Map([...definitions.values()].map((first) => [this.#renaming.fullNameOf(first), first]));
    this.#files = new Map([...files.values()].map((first) => [this.#renaming.pathOf(first), first]));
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
        const to = renaming.packageOf(files[0] as File);
        return { kind: "package", from, to, effects: effectsWithin(files) };
      });
    const elements = renamed
      .filter((subject) => typeof subject !== "string")
      .map((element): Renamed => {
        const kind = kindName(element);
        if (element.kind === "file") {
          return { kind, from: element.displayPath, to: posix.basename(renaming.pathOf(element)), effects: [CODE] };
        }
        const to = renaming.nameOf(element);
        const from = element.kind === "enumValue" ? `${element.parent.fullName}.${element.name}` : element.fullName;
        return { kind, from, to, effects: effectsOf(element, to) };
      });
    return packages.concat(elements);
  }

  #count(subject: Definition | File | string): void {
    this.#counts.set(subject, (this.#counts.get(subject) ?? 0) + 1);
  }

  #hasNewName(subject: Definition | File | string): boolean {
    const renaming = this.#renaming;
    if (typeof subject === "string") return renaming.packageOf(this.#packages.get(subject)?.[0] as File) !== subject;
    return subject.kind === "file"
      ? renaming.pathOf(subject) !== subject.path
      : renaming.nameOf(subject) !== subject.name;
  }
}

function effectsOf(element: Definition, name: string): string[] {
  switch (element.kind) {
    case "service":
    case "method":
      return [RPC_PATHS, CODE];
    case "enumValue":
      return getMessage(element.options, "pb.enumvalue.json") ? [CODE] : [JSON_NAMES, CODE];
    case "field": {
      const isDeclared = element.node && pseudoOption(element.node, "json_name");
      const isSame = !isExtension(element) && (isDeclared || defaultJsonName(name) === element.jsonName);
      return isSame ? [CODE] : [JSON_NAMES, CODE];
    }
    case "message": {
      const isGroup = element.node?.kind === "field" && name.toLowerCase() !== element.name.toLowerCase();
      return [...(isGroup || holdsExtension(element) ? [JSON_NAMES] : []), ANY_URLS, CODE];
    }
    default:
      return [CODE];
  }
}

/** The JSON name of an extension is its full name. */
function holdsExtension(scope: Definition & { kind: "message" }): boolean {
  return scope.extensions.length > 0 || scope.messages.some(holdsExtension);
}

function effectsWithin(files: readonly File[]): string[] {
  const effects = new Set<string>();
  for (const file of files) {
    walkFile(file, (element) => {
      if (element.kind === "field" && isExtension(element)) effects.add(JSON_NAMES);
      if (element.kind === "service") effects.add(RPC_PATHS);
      if (element.kind === "message") effects.add(ANY_URLS);
    });
  }
  return [...[JSON_NAMES, RPC_PATHS, ANY_URLS].filter((effect) => effects.has(effect)), CODE];
}
