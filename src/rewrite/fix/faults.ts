// What went wrong in a trial: errors that are new, and names that have come to mean something else.
import { filesThatMayClash } from "../../compiler/errors/claims.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { Analysis } from "../../engine/compilation.js";
import type { Snapshot } from "../../engine/snapshot.js";
import { groupBy } from "../../system/util/group-by.js";
import type { ChangeSet, Refusal } from "./change.js";
import { type IndexedFile, usesIn } from "./names/indexed-file.js";
import type { Reference } from "./names/name-index.js";
import { NAMES, type Survey, sourceOf } from "./survey.js";

export interface Fault {
  /** Compiling these is enough to show it. */
  readonly files: readonly IndexedFile[];
  readonly refusal: Refusal;
}

export interface Outcome {
  /** As things were. */
  readonly survey: Survey;
  readonly set: ChangeSet;
  readonly checked: readonly IndexedFile[];
  editsIn(file: IndexedFile): readonly TextEdit[];
  /** As they would be. */
  readonly snapshot: Snapshot;
  readonly analysis: Analysis;
}

/** At most one for each file. Errors come first, and hide what they would cause in importers. */
export function faultsAfter(outcome: Outcome): Fault[] {
  const { survey, set, checked, editsIn, snapshot, analysis } = outcome;
  const moved = new Map(Array.from(set.byFile.keys(), (file) => [set.renaming.pathOf(file), file]));
  const asItWas = (path: string): IndexedFile | undefined => moved.get(path) ?? survey.files.get(path);
  const errors = groupBy(analysis.errors, ({ path }) => [path]);
  const rivals = errors.size > 0 ? filesThatMayClash(analysis.files).flatMap(({ path }) => asItWas(path) ?? []) : [];
  const faults: Fault[] = [];
  const spoiled = new Set<string>();
  for (const { path, imports } of errors.size > 0 ? analysis.files : []) {
    const file = asItWas(path);
    const [error] = errors.get(snapshot.originOf(path, false).path) ?? [];
    if (imports.some((each) => spoiled.has(each))) spoiled.add(path);
    else if (file && error && (editsIn(file).length > 0 || !survey.broken.has(file.displayPath))) {
      spoiled.add(path);
      const reason = `${file.displayPath} would not compile: ${error.message}`;
      faults.push({ files: rivals.includes(file) ? rivals : [file], refusal: { cause: "compile", reason } });
    }
  }
  const records = analysis.valuesOf(NAMES);
  for (const file of checked) {
    const path = set.renaming.pathOf(file);
    const lost = spoiled.has(path) ? undefined : lostReference(file, records.get(path) as string, outcome);
    if (lost === undefined) continue;
    const { startLine, startColumn } = sourceOf(survey, file).span(lost.start, lost.start);
    const place = `${file.displayPath}:${startLine}:${startColumn}`;
    const reason = `the name at ${place} would no longer mean "${lost.target.fullName}"`;
    faults.push({ files: [file], refusal: { cause: "meaning", reason } });
  }
  return faults;
}

/** The first reference that means something else afterwards. A rule's own edits may do what they like with theirs. */
function lostReference(file: IndexedFile, record: string, { survey, set, editsIn }: Outcome): Reference | undefined {
  const edits = editsIn(file);
  const areRulesOwn = set.changes[0]?.kind === "edit";
  if (record === file.record && (areRulesOwn || !set.byFile.has(file))) return undefined;
  // A new name can be one that CEL reads differently, like `in`.
  const checksStrings = !areRulesOwn && edits.length > 0;
  const meanings = meaningsIn(record);
  const before = survey.names.referencesIn(file).filter(({ isInString }) => checksStrings || !isInString);
  let passed = 0;
  let shift = 0;
  return before
    .sort((a, b) => a.start - b.start)
    .find(({ start, words, target }) => {
      for (let edit = edits[passed]; edit && edit.start < start && edit.end <= start; edit = edits[++passed]) {
        shift += edit.text.length - (edit.end - edit.start);
      }
      if (areRulesOwn && (edits[passed]?.start ?? Number.POSITIVE_INFINITY) <= (words.at(-1)?.end ?? 0)) return false;
      return !meanings.get(start + shift)?.includes(set.renaming.fullNameOf(target));
    });
}

/** By where each name starts, the full names that it can mean. */
function meaningsIn(record: string): Map<number | undefined, readonly (string | undefined)[]> {
  const { names, targets, strings } = usesIn(record);
  const meanings = new Map<number | undefined, readonly (string | undefined)[]>();
  for (const name of names) meanings.set(name[2], [targets[name[0]]?.[1]]);
  for (const { words, candidates } of strings.names) meanings.set(words[0]?.start, candidates);
  return meanings;
}
