import type { Fix } from "../../compiler/findings/fix.js";
import type { Report } from "../../compiler/findings/report.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { groupBy } from "../../system/util/group-by.js";
import { tidyEdits } from "./apply-edits.js";
import { renameEdits } from "./rename-edits.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";

/** A finding with the fix that its rule offers. */
export interface Offer {
  readonly finding: Diagnostic;
  readonly report: Report;
  readonly fix: Fix;
}

export interface Skip {
  readonly offer: Offer;
  /** Completes "not fixed, because". */
  readonly reason: string;
}

/** A fix in terms of a survey's elements. */
export type Change = { readonly offer: Offer } & (
  | { readonly kind: "edit"; readonly file: File; readonly edits: readonly TextEdit[] }
  | { readonly kind: "rename"; readonly element: Definition | File; readonly name: string }
  | { readonly kind: "renamePackage"; readonly files: readonly File[]; readonly name: string }
);

export type Rename = Exclude<Change, { kind: "edit" }>;

/** What one pass does, and what it cannot. */
export interface Plan {
  readonly changes: readonly Change[];
  readonly skipped: readonly Skip[];
}

/** The files that declare what a change is about. */
export function homesOf(change: Change): readonly File[] {
  if (change.kind === "renamePackage") return change.files;
  return [change.kind === "edit" ? change.file : change.element.kind === "file" ? change.element : change.element.file];
}

/** The files whose text a change may touch. */
export function filesReachedBy(change: Change, survey: Survey): Set<File> {
  const renamed = change.kind === "edit" ? [] : change.kind === "rename" ? [change.element] : change.files;
  return new Set([...homesOf(change), ...renamed.flatMap((element) => survey.referrersOf(element))]);
}

/** Changes that are made together: edits or renames, but never both, as they might overlap. */
export class ChangeSet {
  readonly changes: readonly Change[];
  readonly renaming = new Renaming();
  readonly #survey: Survey;
  readonly #byFile: ReadonlyMap<File, readonly Change[]>;

  constructor(survey: Survey, changes: readonly Change[]) {
    this.#survey = survey;
    this.changes = changes;
    this.#byFile = groupBy(changes, (change) => filesReachedBy(change, survey));
    for (const change of changes) {
      if (change.kind === "rename") this.renaming.rename(change.element, change.name);
      if (change.kind === "renamePackage") for (const file of change.files) this.renaming.setPackage(file, change.name);
    }
  }

  /** The files whose text may change. */
  files(): File[] {
    return [...this.#byFile.keys()];
  }

  /** Sorted. */
  editsIn(file: File): TextEdit[] {
    const changes = this.#byFile.get(file) ?? [];
    const edits = changes.some(({ kind }) => kind !== "edit")
      ? this.#renameEdits(file, changes)
      : changes.flatMap((change) => (change.kind === "edit" ? change.edits : []));
    return tidyEdits((file.tree as SyntaxTree).source.text, edits);
  }

  #renameEdits(file: File, changes: readonly Change[]): TextEdit[] {
    const renamed = changes.flatMap((change) =>
      change.kind === "rename" && change.element.kind !== "file" ? change.element : [],
    );
    // A file whose own package changes may have to spell out any of its names.
    const references = changes.some(({ kind }) => kind === "renamePackage")
      ? this.#survey.allReferencesIn(file)
      : renamed.flatMap((element) => this.#survey.referencesTo(element, file));
    return renameEdits(
      file,
      renamed.filter((element) => element.file === file),
      references,
      this.renaming,
    );
  }
}
