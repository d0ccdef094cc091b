// Chooses the fixes of one pass. What has to wait for another fix is left for the next pass, and not called skipped.
import type { RenameFix, RenamePackageFix } from "../check/fix.js";
import type { Definition, File } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import { overlaps, type TextEdit } from "../source/text-edits.js";
import type { Change, Offer, Skip } from "./change.js";
import { obstacleTo, pinnedNames } from "./obstacles.js";
import type { Offers } from "./offers.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";
import { sift } from "./trial.js";

export interface Plan {
  readonly changes: readonly Change[];
  readonly skipped: readonly Skip[];
}

type Rename = Exclude<Change, { kind: "edit" }>;

export function planEdits(survey: Survey, offers: readonly Offer[]): Plan {
  const skipped: Skip[] = [];
  const taken = new Map<File, TextEdit[]>();
  const changes = offers.flatMap((offer): Change[] => {
    const { fix, report } = offer;
    const file = survey.files.get(fileOf(report.element).path);
    if (fix.kind !== "edit" || file === undefined || !survey.ownFiles.has(file.path)) return [];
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
  const tried = sift(survey, changes);
  return { changes: tried.passed, skipped: skipped.concat(tried.skipped) };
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

export function planRenames(survey: Survey, { offers, accepted }: Offers): Plan {
  const skipped: Skip[] = [];
  const pinned = pinnedNames(accepted);
  let waiting: Rename[] = [];
  for (const offer of offers) {
    const { fix } = offer;
    if (fix.kind === "edit") continue;
    const choices =
      fix.kind === "rename" ? renamesFor(offer, fix, survey) : packageRenameFor(offer, fix, offers, survey);
    if (typeof choices === "string") {
      skipped.push({ offer, reason: choices });
      continue;
    }
    const reasons = choices.map((choice) => obstacleTo(choice, survey, pinned));
    waiting.push(...choices.filter((_, index) => reasons[index] === undefined));
    if (reasons[0] !== undefined && !reasons.includes(undefined)) skipped.push({ offer, reason: reasons[0] });
  }
  // Those that waited for a rename that failed get their turn, if nothing else makes for another pass.
  for (;;) {
    const chosen = new Set(independent(waiting));
    const tried = sift(survey, [...chosen]);
    for (const skip of tried.skipped) skipped.push(skip);
    waiting = waiting.filter((change) => !chosen.has(change));
    if (tried.passed.length > 0 || waiting.length === 0) return { changes: tried.passed, skipped };
  }
}

function renamesFor(offer: Offer, { element, name, fallbackName }: RenameFix, survey: Survey): Rename[] | string {
  const own = element.kind === "file" ? survey.files.get(element.path) : survey.definitions.get(element.fullName);
  if (own === undefined || fileOf(own).path !== fileOf(element).path)
    return "the workspace has two elements of that name";
  const names = fallbackName === undefined ? [name] : [name, fallbackName];
  return names.map((each) => ({ kind: "rename", offer, element: own, name: each }));
}

function packageRenameFor(
  offer: Offer,
  { name }: RenamePackageFix,
  offers: readonly Offer[],
  survey: Survey,
): Rename[] | string {
  const old = fileOf(offer.report.element).package;
  if (old === "") return "the file has no package to rename";
  const files = [...survey.files.values()].filter((file) => file.package === old);
  const agreeing = offers.filter(({ fix }) => fix.kind === "renamePackage" && fix.name === name);
  const paths = new Set(agreeing.map(({ report }) => fileOf(report.element).path));
  const other = files.find(({ path }) => !paths.has(path));
  if (other) return `${other.displayPath} is in the package too, and is not being fixed`;
  return [{ kind: "renamePackage", offer, files, name }];
}

/** One rename for each element and for each new name, and none whose name derives from one that is changing. */
function independent(renames: readonly Rename[]): Rename[] {
  const renamed = new Set<Definition | File | string>();
  const first = renames.filter((change) => {
    const keys =
      change.kind === "rename"
        ? [change.element, newKeyOf(change.element, change.name)]
        : [`package ${change.files[0]?.package}`];
    if (keys.some((key) => renamed.has(key))) return false;
    for (const key of keys) renamed.add(key);
    return true;
  });
  const owners = new Set(
    first.flatMap((change) => (change.kind === "rename" && change.element.kind === "enum" ? change.element : [])),
  );
  return first.filter(
    (change) => !(change.kind === "rename" && change.element.kind === "enumValue" && owners.has(change.element.parent)),
  );
}

function newKeyOf(element: Definition | File, name: string): string {
  const renaming = new Renaming().rename(element, name);
  return element.kind === "file" ? `file ${renaming.pathOf(element)}` : renaming.fullNameOf(element);
}
