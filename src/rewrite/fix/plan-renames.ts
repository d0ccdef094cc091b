import type { RenameFix } from "../../compiler/findings/fix.js";
import type { Definition, File } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Offer, Plan, Rename, Skip } from "./change.js";
import { obstacleTo, pinnedNames } from "./obstacles.js";
import type { Offers } from "./offers.js";
import { Renaming } from "./renaming.js";
import type { Survey } from "./survey.js";
import { tradedFindings } from "./traded-findings.js";
import { tryChanges } from "./trial.js";

/** The renames that would do what an offer asks, the best first, or why there can be none. */
type Choices =
  | { readonly kind: "renames"; readonly renames: readonly Rename[] }
  | { readonly kind: "refused"; readonly reason: string };

const refused = (reason: string): Choices => ({ kind: "refused", reason });

/** The renames of one pass. One that has to wait for another is left for the next, and is not called skipped. */
export async function planRenames(survey: Survey, { offers, accepted, findings }: Offers): Promise<Plan> {
  const skipped: Skip[] = [];
  const pinned = pinnedNames(accepted);
  const packages = packageRenames(offers, survey);
  let waiting: Rename[] = [];
  for (const offer of offers) {
    const { fix } = offer;
    const choices =
      fix.kind === "withheld"
        ? refused(fix.reason)
        : fix.kind === "rename"
          ? renamesFor(offer, fix, survey)
          : packages.get(offer);
    if (choices?.kind === "refused") skipped.push({ offer, reason: choices.reason });
    if (choices?.kind !== "renames") continue;
    const reasons = choices.renames.map((choice) => obstacleTo(choice, survey, pinned));
    waiting.push(...choices.renames.filter((_, index) => reasons[index] === undefined));
    if (reasons[0] !== undefined && !reasons.includes(undefined)) skipped.push({ offer, reason: reasons[0] });
  }
  // Those that waited for a rename that failed get their turn, if nothing else makes for another pass.
  for (;;) {
    const chosen = new Set(independentRenames(waiting));
    const tried = tryChanges(survey, [...chosen]);
    const traded = await tradedFindings(tried.changes, survey, findings);
    if (traded.length > 0) {
      // The others passed only together with these, so they are tried again.
      for (const skip of traded) skipped.push(skip);
      waiting = waiting.filter((change) => !traded.some(({ offer }) => offer === change.offer));
      continue;
    }
    for (const skip of tried.skipped) skipped.push(skip);
    waiting = waiting.filter((change) => !chosen.has(change));
    if (tried.changes.length > 0 || waiting.length === 0) return { changes: tried.changes, skipped };
  }
}

function renamesFor(offer: Offer, { element, name, fallbackName }: RenameFix, survey: Survey): Choices {
  const own = element.kind === "file" ? survey.files.get(element.path) : survey.definitions.get(element.fullName);
  if (own === undefined || fileOf(own).path !== fileOf(element).path)
    return refused("the workspace has two elements of that name");
  const names = fallbackName === undefined ? [name] : [name, fallbackName];
  return { kind: "renames", renames: names.map((each) => ({ kind: "rename", offer, element: own, name: each })) };
}

/** The first of the offers that agree on a package's new name speaks for them all. */
function packageRenames(offers: readonly Offer[], survey: Survey): Map<Offer, Choices> {
  const renames = new Map<Offer, Choices>();
  const agreements = groupBy(offers, ({ fix, report }) =>
    fix.kind === "renamePackage" ? [`${fileOf(report.element).package} ${fix.name}`] : [],
  );
  for (const [key, agreeing] of agreements) {
    const [old = "", name = ""] = key.split(/ (.*)/s);
    const offer = agreeing[0] as Offer;
    const files = [...survey.files.values()].filter((file) => file.package === old);
    const paths = new Set(agreeing.map(({ report }) => fileOf(report.element).path));
    const other = files.find(({ path }) => !paths.has(path));
    if (old === "") renames.set(offer, refused("the file has no package to rename"));
    else if (other) renames.set(offer, refused(`${other.displayPath} is in the package too, and is not being fixed`));
    else renames.set(offer, { kind: "renames", renames: [{ kind: "renamePackage", offer, files, name }] });
  }
  return renames;
}

/** One rename for each element and for each new name, and none whose name derives from one that is changing. */
function independentRenames(renames: readonly Rename[]): Rename[] {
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
  const changing = new Set(
    first.flatMap((change) =>
      change.kind === "rename" && change.element.kind !== "file" ? change.element.fullName : [],
    ),
  );
  return first.filter((change) => !sourcesOfName(change).some(({ fullName }) => changing.has(fullName)));
}

/** What a new name is made from: a value's from its enum, and a request's from its RPC and service. */
function sourcesOfName(change: Rename): Definition[] {
  if (change.kind !== "rename") return [];
  if (change.element.kind === "enumValue") return [change.element.parent];
  const { element: reported } = change.offer.report;
  return reported.kind === "method" && change.element.kind === "message" ? [reported, reported.parent] : [];
}

function newKeyOf(element: Definition | File, name: string): string {
  const renaming = new Renaming().rename(element, name);
  return element.kind === "file" ? `file ${renaming.pathOf(element)}` : renaming.fullNameOf(element);
}
