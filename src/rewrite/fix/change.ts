import type { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import { groupBy } from "../../system/util/group-by.js";
import type { ModuleFile } from "../../workspace/module-files.js";
import { editedBytes, tidyEdits } from "./apply-edits.js";
import type { Rewrite } from "./draft.js";
import { type Declared, homeOf, type IndexedFile } from "./names/indexed-file.js";
import { renameEdits } from "./rename-edits.js";
import { Renaming } from "./renaming.js";
import { type Survey, sourceOf } from "./survey.js";

/** A fix in terms of a survey's elements. */
export type Change =
  { readonly kind: "edit"; readonly file: IndexedFile; readonly edits: readonly TextEdit[] } | Rename;

export type Rename =
  | { readonly kind: "rename"; readonly element: Declared | IndexedFile; readonly name: string }
  | { readonly kind: "renamePackage"; readonly files: readonly IndexedFile[]; readonly name: string };

/** Why a change is not made. */
export interface Refusal {
  readonly cause: "clash" | "dependency" | "invalid" | "untraced" | "config" | "compile" | "meaning" | "rule";
  /** Completes "not fixed, because" and "cannot be renamed, because". */
  readonly reason: string;
}

/** What a set of changes does to one file. */
export interface FileEdits {
  readonly file: ModuleFile;
  /** The text that the edits are for. */
  readonly source: SourceFile;
  /** Sorted. */
  readonly edits: readonly TextEdit[];
  /** Set when the file gets a new name: its import path from then on. */
  readonly newPath: string | undefined;
}

/** The files that declare what a change is about. */
export function homesOf(change: Change): readonly IndexedFile[] {
  if (change.kind === "renamePackage") return change.files;
  return [change.kind === "edit" ? change.file : homeOf(change.element)];
}

/** The files whose text a change may touch. */
export function filesReachedBy(change: Change, { names }: Survey): Set<IndexedFile> {
  const reached = new Set(homesOf(change));
  const renamed = change.kind === "edit" ? [] : change.kind === "rename" ? [change.element] : change.files;
  for (const element of renamed) for (const file of names.referrersOf(element)) reached.add(file);
  return reached;
}

/** Changes that are made together: edits or renames, but never both, as they might overlap. */
export class ChangeSet<Each extends Change = Change> {
  readonly changes: readonly Each[];
  readonly renaming = new Renaming();
  /** For each file whose text may change, the changes that reach it. */
  readonly byFile: ReadonlyMap<IndexedFile, readonly Each[]>;
  readonly #survey: Survey;

  constructor(survey: Survey, changes: readonly Each[]) {
    this.#survey = survey;
    this.changes = changes;
    this.byFile = groupBy(changes, (change) => filesReachedBy(change, survey));
    for (const change of changes) {
      if (change.kind === "rename") this.renaming.rename(change.element, change.name);
      if (change.kind === "renamePackage") for (const file of change.files) this.renaming.setPackage(file, change.name);
    }
  }

  /** Of the files that do change. Many sets can share their `sources`. */
  allEdits(sources = new Map<IndexedFile, SourceFile>()): FileEdits[] {
    const all = Array.from(this.byFile.keys(), (file) => {
      const fileEdits = this.editsIn(file, sources.get(file));
      sources.set(file, fileEdits.source);
      return fileEdits;
    });
    return all.filter(({ edits, newPath }) => edits.length > 0 || newPath !== undefined);
  }

  editsIn(file: IndexedFile, source = sourceOf(this.#survey, file)): FileEdits {
    const changes: readonly Change[] = this.byFile.get(file) ?? [];
    const edits = changes.some(({ kind }) => kind !== "edit")
      ? this.#renameEdits(file, source.text, changes)
      : changes.flatMap((change) => (change.kind === "edit" ? change.edits : []));
    const path = this.renaming.pathOf(file);
    return {
      file: this.#survey.ownFiles.get(file.path) as ModuleFile,
      source,
      edits: tidyEdits(source.text, edits),
      newPath: path === file.path ? undefined : path,
    };
  }

  #renameEdits(file: IndexedFile, text: string, changes: readonly Change[]): TextEdit[] {
    const { names, files } = this.#survey;
    // A file whose own package changes may have to spell out any of its names.
    const concernsAll = changes.some(({ kind }) => kind === "renamePackage");
    const isRenamed = (element: Declared | undefined): boolean => !!element && this.renaming.affects(element);
    const references = names
      .referencesIn(file)
      .filter((each) => concernsAll || isRenamed(each.target) || isRenamed(each.type));
    const declared = changes.flatMap((change) =>
      change.kind === "rename" && change.element.kind !== "file" && change.element.file === file ? change.element : [],
    );
    return renameEdits({ file, text, declared, references }, files, this.renaming);
  }
}

export function rewriteOf({ file, source, edits, newPath }: FileEdits): Rewrite {
  return { file, path: newPath ?? file.path, before: editedBytes(source, []), after: editedBytes(source, edits) };
}
