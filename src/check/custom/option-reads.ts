// A misspelt option reads as unset everywhere, so a rule that guards it would pass in silence.
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import type { Element, File } from "../../compiler/schema/model.js";
import { fileOf, walkFile } from "../../compiler/schema/walk.js";
import { parse } from "../../compiler/syntax/parse.js";
import type { Declaration } from "../../compiler/syntax/tree.js";
import { didYouMean } from "../../system/util/nearest.js";
import { listFiles, readFile } from "../../workspace/module-files.js";
import { importableModules } from "../../workspace/sources.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Those of the rule whose callback is running. Rules share their views, so a view cannot know who reads it. */
let active: OptionReads | undefined;

export function noteOptionRead(name: string, file: File, isSet: boolean): void {
  active?.note(name, file, isSet);
}

/** The options that one rule has asked for. */
export class OptionReads {
  readonly #wasSet = new Map<string, boolean>();
  readonly #files = new Set<File>();

  note(name: string, file: File, isSet: boolean): void {
    if (!this.#wasSet.get(name)) this.#wasSet.set(name, isSet);
    this.#files.add(file);
  }

  /** Runs one of the rule's callbacks. */
  during<Result>(subject: Element | undefined, callback: () => Result): Result {
    const outer = active;
    active = this;
    if (subject) this.#files.add(fileOf(subject));
    try {
      return callback();
    } finally {
      active = outer;
    }
  }

  /** Completes "reads" for each name that neither the files it saw, their imports nor the rest of the workspace define. */
  undefinedIn(workspace: Workspace): string[] {
    const unset = [...this.#wasSet].flatMap(([name, wasSet]) => (wasSet ? [] : name));
    if (unset.length === 0) return [];
    const known = [...builtInOptions(), ...extensionsInReach(this.#files)];
    return unset
      .filter((name) => !known.includes(name) && !isDeclaredIn(workspace, name))
      .map((name) => {
        const meant = known.find((each) => each.endsWith(`.${name}`));
        const advice = meant ? `; its full name is "${meant}"` : didYouMean(name, known);
        return `the option ${JSON.stringify(name)}, which nothing defines, so it is never set${advice}`;
      });
  }
}

function builtInOptions(): string[] {
  const holders = FileDescriptorProtoSchema.file.messages.filter(({ name }) => name.endsWith("Options"));
  return holders.flatMap(({ fields }) => fields.map(({ name }) => name));
}

function extensionsInReach(files: ReadonlySet<File>): string[] {
  const names: string[] = [];
  const reached = new Set(files);
  for (const each of reached) {
    for (const { file } of each.imports) if (file) reached.add(file);
    walkFile(each, (element) => {
      if (element.kind === "field" && element.extendeeName) names.push(element.fullName);
    });
  }
  return names;
}

/** A run on a few files, as in a commit hook, does not compile the one with the definition. */
function isDeclaredIn(workspace: Workspace, fullName: string): boolean {
  const name = fullName.slice(fullName.lastIndexOf(".") + 1);
  return importableModules(workspace)
    .flatMap((module) => listFiles(module))
    .some((file) => {
      const source = readFile(file);
      if (!source.text.includes("extend") || !source.text.includes(name)) return false;
      const { declarations } = parse(source).tree;
      const scope = declarations.find((each) => each.kind === "package")?.name.text;
      return extensionsAmong(declarations, scope ? `${scope}.` : "").includes(fullName);
    });
}

function extensionsAmong(declarations: readonly Declaration[], prefix: string): string[] {
  return declarations.flatMap((each) => {
    if (each.kind === "message") return extensionsAmong(each.body.declarations, `${prefix}${each.name}.`);
    if (each.kind !== "extend") return [];
    return each.body.declarations.flatMap((field) => (field.kind === "field" ? prefix + field.name : []));
  });
}
