import type { RenameFix } from "../check/fix.js";
import type { Definition, File } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import { groupBy } from "../util/group-by.js";
import type { Offer, Plan, Rename, Skip } from "./change.js";
import { obstacleTo, pinnedNames } from "./obstacles.js";
import type { Offers } from "./offers.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";
import { sift } from "./trial.js";

/** The renames of one pass. One that has to wait for another is left for the next, and is not called skipped. */
export function planRenames(survey: Survey, { offers, accepted }: Offers): Plan {
  const skipped: Skip[] = [];
  const pinned = pinnedNames(accepted);
  const packages = packageRenames(offers, survey);
  let waiting: Rename[] = [];
  for (const offer of offers) {
    const { fix } = offer;
    if (fix.kind === "edit") continue;
    const choices = fix.kind === "rename" ? renamesFor(offer, fix, survey) : (packages.get(offer) ?? []);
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

/** The first of the offers that agree on a package's new name speaks for them all. */
function packageRenames(offers: readonly Offer[], survey: Survey): Map<Offer, Rename[] | string> {
  const renames = new Map<Offer, Rename[] | string>();
  const agreements = groupBy(offers, ({ fix, report }) =>
    fix.kind === "renamePackage" ? [`${fileOf(report.element).package} ${fix.name}`] : [],
  );
  for (const [key, agreeing] of agreements) {
    const [old = "", name = ""] = key.split(/ (.*)/s);
    const offer = agreeing[0] as Offer;
    const files = [...survey.files.values()].filter((file) => file.package === old);
    const paths = new Set(agreeing.map(({ report }) => fileOf(report.element).path));
    const other = files.find(({ path }) => !paths.has(path));
    if (old === "") renames.set(offer, "the file has no package to rename");
    else if (other) renames.set(offer, `${other.displayPath} is in the package too, and is not being fixed`);
    else renames.set(offer, [{ kind: "renamePackage", offer, files, name }]);
  }
  return renames;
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
