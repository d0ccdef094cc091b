import { compileWith } from "../../compiler/compile.js";
import { Compiler } from "../../compiler/compiler.js";
import type { Definition, File, Schema } from "../../compiler/schema/model.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { Sources } from "../../compiler/sources.js";
import { listAt } from "../../system/util/group-by.js";
import { findFiles, listFiles, type ModuleFile, readFile } from "../../workspace/module-files.js";
import { importableModules, ModuleSources } from "../../workspace/sources.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { StringUse } from "./needed-imports.js";
import { type Reference, referenceAt } from "./references.js";
import { type StringNames, stringNamesIn } from "./string-names.js";

export interface Compiled {
  readonly schema: Schema;
  readonly diagnostics: readonly Diagnostic[];
  /** For each file, by where they start. */
  readonly references: ReadonlyMap<File, ReadonlyMap<number, Reference>>;
}

export function compileWithReferences(targets: readonly string[], sources: Sources): Compiled {
  const references = new Map<File, Map<number, Reference>>();
  const targeted = new Set(targets);
  const compiler = new Compiler({
    resolve: (path) => sources.resolve(path),
    list: () => sources.list(),
    isTarget: (path) => targeted.has(path),
  });
  const compiled = compileWith(compiler, targets, sources);
  for (const file of compiled.schema.files) {
    for (const { name, meaning, isMember } of compiler.compile(file.path)?.names ?? []) {
      const reference = referenceAt(file, name, meaning, isMember);
      references.set(file, (references.get(file) ?? new Map()).set(reference.start, reference));
    }
  }
  return { ...compiled, references };
}

/** Every file of a workspace, linted or not, and who refers to what. Some of the files may not compile. */
export class Survey {
  readonly workspace: Workspace;
  readonly sources: Sources;
  /** By import path, with the dependencies that are imported. */
  readonly files: ReadonlyMap<string, File>;
  /** The files that may be changed, by import path. */
  readonly ownFiles: ReadonlyMap<string, ModuleFile>;
  /** The files whose references cannot all be known, by their display paths. */
  readonly broken = new Map<string, SourceFile>();
  readonly definitions = new Map<string, Definition>();
  /** Words in the strings of options that may name anything, each with a place that has it. */
  readonly untracedWords = new Map<string, { file: File; within: "cel" | "option" }>();
  /** What is, or holds, the exact match of a string whose reader is not known, with a file that has the string. */
  readonly lookalikes = new Map<Definition | File, StringUse>();
  /** What the strings of options name, or seem to, and their readers have to find among the imports. */
  readonly stringUses: StringUse[] = [];
  /** What the compiler resolved. */
  readonly references: Compiled["references"];
  readonly #inStrings = new Map<File, Reference[]>();
  readonly #mentions = new Map<Definition | File, Map<File, Reference[]>>();

  constructor(workspace: Workspace) {
    const listed = workspace.modules.flatMap((module) => listFiles(module));
    const byPath = new Map(listed.map((file) => [file.path, file]));
    const ambiguous = new Set(listed.filter((file) => byPath.get(file.path) !== file).map(({ path }) => path));
    for (const file of listed) if (ambiguous.has(file.path)) this.broken.set(file.displayPath, readFile(file));
    for (const path of ambiguous) byPath.delete(path);

    this.workspace = workspace;
    this.ownFiles = byPath;
    this.sources = new ModuleSources(importableModules(workspace), [...byPath.values()]);
    const { schema, diagnostics, references } = compileWithReferences([...byPath.keys()], this.sources);
    this.files = new Map(schema.files.map((file) => [file.path, file]));
    this.references = references;
    for (const { source } of diagnostics) if (source) this.broken.set(source.displayPath, source);
    for (const file of schema.files) {
      // A file that strop.yaml excludes is not listed, but belongs to the workspace once it is imported.
      const [own, namesake] = byPath.has(file.path) ? [] : findFiles(workspace.modules, file.path);
      if (own && !namesake) byPath.set(file.path, own);
      walkFile(file, (element) => {
        if ("fullName" in element) this.definitions.set(element.fullName, element);
      });
    }
    for (const file of schema.files) this.#index(file);
  }

  /** The files that name an element or something in it. Those of a file include its importers. */
  referrersOf(element: Definition | File): File[] {
    return [...(this.#mentions.get(element)?.keys() ?? [])];
  }

  /** Where a file names a definition or something in it, the strings of options included. */
  referencesTo(element: Definition, from: File): readonly Reference[] {
    return this.#mentions.get(element)?.get(from) ?? [];
  }

  stringReferencesIn(file: File): readonly Reference[] {
    return this.#inStrings.get(file) ?? [];
  }

  /** With those inside the strings of options. */
  allReferencesIn(file: File): Reference[] {
    return [...(this.references.get(file)?.values() ?? []), ...this.stringReferencesIn(file)];
  }

  #indexStrings(file: File, { names, lookalikes, untraced }: StringNames): void {
    const resolve = (candidates: readonly string[]): Definition | undefined =>
      candidates.map((name) => this.definitions.get(name)).find(Boolean);
    for (const { word, within } of untraced) this.untracedWords.set(word, { file, within });
    for (const { candidates, words, form, needsImport } of names) {
      const target = resolve(candidates);
      if (target === undefined) continue;
      listAt(this.#inStrings, file).push({ target, start: words[0]?.start ?? 0, words, form });
      // A field is reached through a type that is in use, or that is named too.
      if (needsImport && form === "scoped") this.stringUses.push({ file, target });
    }
    for (const { candidates, isExact } of lookalikes) {
      const target = resolve(candidates);
      if (target === undefined || target.kind === "enumValue") continue;
      const use = { file, target };
      this.stringUses.push(use);
      if (!isExact) continue;
      this.lookalikes.set(target.file, use);
      for (let element: Definition | File = target; element.kind !== "file"; element = element.parent) {
        this.lookalikes.set(element, use);
      }
    }
  }

  #index(file: File): void {
    this.#indexStrings(file, stringNamesIn(file));
    for (const imported of file.imports) if (imported.file) this.#listFor(imported.file, file);
    for (const reference of this.allReferencesIn(file)) {
      const { target, form } = reference;
      const isNamedByType = target.kind === "field" && (form === "group" || target.node?.group);
      if (isNamedByType && target.resolvedType) this.#listFor(target.resolvedType, file).push(reference);
      for (let element: Definition | File = target; element.kind !== "file"; element = element.parent) {
        this.#listFor(element, file).push(reference);
      }
      this.#listFor(target.file, file);
    }
  }

  #listFor(element: Definition | File, referrer: File): Reference[] {
    const byFile = this.#mentions.get(element) ?? new Map<File, Reference[]>();
    this.#mentions.set(element, byFile);
    return listAt(byFile, referrer);
  }
}
