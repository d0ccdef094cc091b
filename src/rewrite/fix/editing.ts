// Renames and fixes for an editor, as edits of the text that it has. Nothing is written.
import { type ElementName, isSafe } from "../../compiler/findings/fix.js";
import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import type { SelectedSources } from "../../engine/inputs.js";
import type { WorkOptions } from "../../engine/schedule.js";
import { editsBetween } from "./apply-edits.js";
import { ChangeSet, type FileEdits, type Refusal, type Rename } from "./change.js";
import { Draft } from "./draft.js";
import { fixWorkspace, planPass } from "./fix-workspace.js";
import { obstacleInDependency, obstacleToName } from "./obstacles.js";
import { collectOffers, type Offer, type Offers, titleOf } from "./offers.js";
import { elementOf, NAMES, surveyOf } from "./survey.js";
import { Trials } from "./trial.js";

export type Edited =
  { readonly kind: "edits"; readonly files: readonly FileEdits[] } | ({ readonly kind: "refused" } & Refusal);

/** A definition, a file, or the package of a file. */
export interface RenameSubject extends ElementName {
  readonly isPackage?: boolean;
}

export interface FileFix {
  readonly finding: Diagnostic;
  readonly title: string;
  readonly isSafe: boolean;
  /** Looks through the workspace and tries the fix, so it is best left until the fix is chosen. */
  edits(work?: WorkOptions): Promise<Edited>;
}

/** Renames something with every reference to it, those in the strings of options too. A file's name has its extension. */
export async function renameElement(
  input: SelectedSources,
  subject: RenameSubject,
  name: string,
  work: WorkOptions = {},
): Promise<Edited> {
  const survey = await surveyOf(Draft.of(input, work));
  const element = elementOf(survey, subject);
  if (element === undefined || (subject.isPackage && element.kind === "file" && element.package === "")) {
    return { kind: "refused", cause: "invalid", reason: "the workspace has no such name" };
  }
  const isPackage = subject.isPackage && element.kind === "file";
  const oldName = element.kind !== "file" ? element.name : isPackage ? element.package : element.path.split("/").at(-1);
  if (name === oldName) return { kind: "edits", files: [] };
  const change: Rename = isPackage
    ? { kind: "renamePackage", files: survey.packages.get(element.package) ?? [], name }
    : { kind: "rename", element, name };
  const refusal =
    obstacleInDependency(change, survey) ??
    obstacleToName(change, survey) ??
    (await new Trials(survey).try([change])).failed.get(change);
  if (refusal) return { kind: "refused", ...refusal };
  return { kind: "edits", files: new ChangeSet(survey, [change]).allEdits() };
}

/** The fixes for the findings of the file at an import path. The workspace has its extra rules. A file with errors has none. */
export async function fixesIn(input: SelectedSources, path: string): Promise<FileFix[]> {
  const offers = await collectOffers(input, { path }).catch(unlessCompileFailure);
  if (offers === undefined) return [];
  return offers.offers
    .filter(({ fix }) => fix.kind !== "withheld")
    .map((offer) => ({
      finding: offer.finding,
      title: titleOf(offer.fix),
      isSafe: isSafe(offer.fix),
      edits: (work) => editsOf(offer, offers, Draft.of(input, work)),
    }));
}

/** All that `lint --fix` would do for one file's findings, short of renaming the file or its package. */
export async function fixAllIn(
  input: SelectedSources,
  path: string,
  options: WorkOptions & { readonly unsafeFixes: boolean },
): Promise<FileEdits[]> {
  const draft = (await fixWorkspace(input, { ...options, path }).catch(unlessCompileFailure))?.draft;
  return (draft?.files ?? []).map(({ file, saved, content }) => {
    const [source, { text }] = [new SourceFile(file.displayPath, saved), new SourceFile(file.displayPath, content)];
    return { file, source, edits: editsBetween(source.text, text), newPath: undefined };
  });
}

async function editsOf(offer: Offer, inFile: Offers, draft: Draft): Promise<Edited> {
  const survey = await surveyOf(draft);
  let offers: Offers = { ...inFile, offers: [offer] };
  const { fix } = offer;
  if (fix.kind === "renamePackage") {
    // Every file of the package must ask for the same.
    const all = await collectOffers(draft.input, { alongside: [NAMES] }).catch(unlessCompileFailure);
    if (all === undefined) return { kind: "refused", cause: "compile", reason: "the workspace does not compile" };
    const packageOf = ({ path }: Offer): string | undefined => survey.files.get(path)?.package;
    const agrees = (other: Offer): boolean =>
      other.fix.kind === fix.kind && other.fix.name === fix.name && packageOf(other) === packageOf(offer);
    offers = { ...all, offers: all.offers.filter(agrees) };
  }
  const { changes, skipped } = await planPass(new Trials(survey), offers);
  const [skip] = changes.length > 0 ? [] : skipped;
  if (skip) return { kind: "refused", cause: skip.cause, reason: skip.reason };
  return { kind: "edits", files: new ChangeSet(survey, changes).allEdits() };
}

function unlessCompileFailure(error: unknown): undefined {
  if (!(error instanceof CompileFailure)) throw error;
}
