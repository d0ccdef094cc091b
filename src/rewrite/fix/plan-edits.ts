import type { File } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { overlaps, type TextEdit } from "../../compiler/source/text-edits.js";
import type { Change, Offer, Plan, Skip } from "./change.js";
import { neededImports } from "./needed-imports.js";
import type { Survey } from "./survey.js";
import { tryChanges } from "./trial.js";

/** The edits of one pass. One that overlaps an earlier one waits for the next. */
export function planEdits(survey: Survey, offers: readonly Offer[]): Plan {
  const skipped: Skip[] = [];
  const taken = new Map<File, TextEdit[]>();
  const needed = neededImports(offers.some(({ fix }) => "removesImport" in fix) ? survey.stringUses : []);
  const changes = offers.flatMap((offer): Change[] => {
    const { fix, report } = offer;
    const file = survey.files.get(fileOf(report.element).path);
    if (fix.kind !== "edit" || file === undefined || !survey.ownFiles.has(file.path)) return [];
    const removed = file.imports.find(({ path }) => path === fix.removesImport);
    const use = removed && needed.get(removed);
    if (use) {
      const reason = `a string in an option of ${use.file.displayPath} names "${use.target.fullName}", so the import is in use`;
      skipped.push({ offer, reason });
      return [];
    }
    const text = file.tree?.source.text ?? "";
    if (!areValid(fix.edits, text)) {
      skipped.push({ offer, reason: "the rule's edits overlap, or lie outside the file" });
      return [];
    }
    const edits = fix.edits.filter((edit) => text.slice(edit.start, edit.end) !== edit.text);
    const others = taken.get(file) ?? [];
    if (edits.length === 0 || edits.some((edit) => others.some((other) => overlaps(edit, other)))) return [];
    taken.set(file, others.concat(edits));
    return [{ kind: "edit", offer, file, edits }];
  });
  const tried = tryChanges(survey, changes);
  return { changes: tried.changes, skipped: skipped.concat(tried.skipped) };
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
