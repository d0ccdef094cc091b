import { overlaps, type TextEdit } from "../../compiler/source/text-edits.js";
import type { IndexedFile } from "./names/indexed-file.js";
import { neededImports } from "./needed-imports.js";
import type { Offer } from "./offers.js";
import { type Plan, type Proposal, planOf, type Skip } from "./plan.js";
import { sourceOf } from "./survey.js";
import type { Trials } from "./trial.js";

/** The edits of one pass. One that overlaps an earlier one waits for the next. */
export async function planEdits(trials: Trials, offers: readonly Offer[]): Promise<Plan> {
  const { survey } = trials;
  const wanted = offers.flatMap((offer) => {
    const { fix, path } = offer;
    const file = fix.kind === "edit" && survey.ownFiles.has(path) ? survey.files.get(path) : undefined;
    return fix.kind === "edit" && file ? { offer, fix, file } : [];
  });
  const withRemovals = wanted.flatMap(({ fix, file }) => (fix.removesImport === undefined ? [] : file));
  const needed = neededImports(withRemovals, survey.names);
  const skipped: Skip[] = [];
  const states = new Map<IndexedFile, { text: string; taken: TextEdit[] }>();
  const changes = wanted.flatMap(({ offer, fix, file }): Proposal[] => {
    const removed = file.links.imports.find(({ path }) => path === fix.removesImport);
    const use = removed && needed.get(removed);
    if (use) {
      const reason = `a string in an option of ${use.file.displayPath} names "${use.target.fullName}", so the import is in use`;
      skipped.push({ offer, cause: "meaning", reason });
      return [];
    }
    const state = states.get(file) ?? { text: sourceOf(survey, file).text, taken: [] };
    states.set(file, state);
    const { text, taken } = state;
    if (!areValid(fix.edits, text)) {
      skipped.push({ offer, cause: "invalid", reason: "the rule's edits overlap, or lie outside the file" });
      return [];
    }
    const edits = fix.edits.filter((edit) => text.slice(edit.start, edit.end) !== edit.text);
    if (edits.length === 0 || edits.some((edit) => taken.some((other) => overlaps(edit, other)))) return [];
    state.taken = taken.concat(edits);
    return [{ kind: "edit", offer, file, edits }];
  });
  return planOf(await trials.try(changes), skipped);
}

function areValid(edits: readonly TextEdit[], { length }: string): boolean {
  return edits.every(
    (edit, index) =>
      [edit.start, edit.end].every(Number.isInteger) &&
      edit.start >= 0 &&
      edit.start <= edit.end &&
      edit.end <= length &&
      !edits.slice(0, index).some((other) => overlaps(edit, other)),
  );
}
