// The last word on a fix: the edited files must compile, and each name in them must mean what it did.
import type { File } from "../../compiler/schema/model.js";
import { SourceFile } from "../../compiler/source/source-file.js";
import type { TextEdit } from "../../compiler/source/text-edits.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { editedBytes } from "./apply-edits.js";
import { type Change, ChangeSet, filesReachedBy, homesOf, type Plan, type Skip } from "./change.js";
import type { Reference } from "./references.js";
import type { Renaming } from "./renaming.js";
import { stringNamesIn } from "./string-names.js";
import { compileWithReferences, type Survey } from "./survey.js";

/** Tries all changes at once, and halves a batch that fails until the culprits stand alone. */
export function tryChanges(survey: Survey, changes: readonly Change[]): Plan {
  let passed: Change[] = [];
  const skipped: Skip[] = [];
  function tryBatch(batch: readonly Change[]): void {
    const [first, second] = batch;
    if (first === undefined) return;
    const together = passed.concat(batch);
    const reason = faultOf(survey, new ChangeSet(survey, together), batch);
    if (reason === undefined) passed = together;
    else if (second === undefined) skipped.push({ offer: first.offer, reason });
    else for (const half of [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)]) tryBatch(half);
  }
  tryBatch(changes);
  return { changes: passed, skipped };
}

/** Compiles only what `batch` can affect, since the rest of the set has passed. */
function faultOf(survey: Survey, set: ChangeSet, batch: readonly Change[]): string | undefined {
  const { renaming } = set;
  const moved = new Map(set.files().map((file) => [renaming.pathOf(file), file]));
  const edited = new Map<string, { file: File; edits: TextEdit[] }>();
  const isKnownBroken = (file: File): boolean => survey.broken.has(file.displayPath) && set.editsIn(file).length === 0;
  const targets = [...affectedFiles(survey, renaming, batch)].filter((file) => !isKnownBroken(file));
  const compiled = compileWithReferences(
    targets.map((file) => renaming.pathOf(file)),
    {
      list: () => [],
      resolve(path) {
        const file = moved.get(path) ?? survey.files.get(path);
        if (file?.tree === undefined) return survey.sources.resolve(path);
        const edits = set.editsIn(file);
        edited.set(path, { file, edits });
        const { source } = file.tree;
        const bytes = edits.length > 0 && editedBytes(source, edits);
        return { source: bytes ? new SourceFile(file.displayPath, bytes) : source, module: file.module };
      },
    },
  );
  const touched = new Set(
    [...edited.values()].flatMap(({ file, edits }) => (edits.length > 0 ? file.displayPath : [])),
  );
  const error = compiled.diagnostics.find(({ path = "" }) => touched.has(path) || !survey.broken.has(path));
  if (error) return `${error.path} would not compile: ${error.message}`;
  for (const after of compiled.schema.files) {
    const { file, edits } = edited.get(after.path) ?? {};
    if (file === undefined || edits === undefined || isKnownBroken(file)) continue;
    const isByHand = batch[0]?.kind === "edit";
    // A new name can be one that CEL reads differently, like `in`.
    const inStrings = isByHand || edits.length === 0 ? [] : survey.stringReferencesIn(file);
    const before = [...(survey.references.get(file)?.values() ?? []), ...inStrings];
    const meanings = new Map<number | undefined, readonly string[]>();
    for (const { start, target } of compiled.references.get(after)?.values() ?? [])
      meanings.set(start, [target.fullName]);
    for (const { words, candidates } of inStrings.length > 0 ? stringNamesIn(after).names : []) {
      meanings.set(words[0]?.start, candidates);
    }
    const lost = lostReference(before, edits, isByHand, renaming, meanings);
    if (lost === undefined) continue;
    const { startLine, startColumn } = (file.tree as SyntaxTree).source.span(lost.start, lost.start);
    return `the name at ${file.displayPath}:${startLine}:${startColumn} would no longer mean "${lost.target.fullName}"`;
  }
  return undefined;
}

/** The files that a change edits, those that see the names it declares, and those that a new name could clash with. */
function affectedFiles(survey: Survey, renaming: Renaming, batch: readonly Change[]): Set<File> {
  const homes = new Set(batch.flatMap(homesOf));
  const packages = new Set(batch[0]?.kind === "edit" ? [] : [...homes].map((file) => renaming.packageOf(file)));
  const affected = new Set(batch.flatMap((change) => [...filesReachedBy(change, survey)]));
  for (const file of survey.files.values()) if (packages.has(renaming.packageOf(file))) affected.add(file);
  // A Set's iterator also visits the files added on the way.
  for (const home of homes) {
    for (const referrer of survey.referrersOf(home)) {
      affected.add(referrer);
      if (referrer.imports.some(({ file, modifier }) => file === home && modifier === "public")) homes.add(referrer);
    }
  }
  return affected;
}

/** The first reference that means something else afterwards. A rule's own edits may do what they like with theirs. */
function lostReference(
  before: Reference[],
  edits: readonly TextEdit[],
  sparesEdited: boolean,
  renaming: Renaming,
  meaningsAfter: ReadonlyMap<number | undefined, readonly string[]>,
): Reference | undefined {
  let passed = 0;
  let shift = 0;
  return before
    .sort((a, b) => a.start - b.start)
    .find(({ start, words, target }) => {
      for (let edit = edits[passed]; edit && edit.start < start && edit.end <= start; edit = edits[++passed]) {
        shift += edit.text.length - (edit.end - edit.start);
      }
      if (sparesEdited && (edits[passed]?.start ?? Number.POSITIVE_INFINITY) <= (words.at(-1)?.end ?? 0)) return false;
      return !meaningsAfter.get(start + shift)?.includes(renaming.fullNameOf(target));
    });
}
