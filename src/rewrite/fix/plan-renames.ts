import type { ElementName, OfferedFix, RenameFix } from "../../compiler/findings/fix.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Refusal, Rename } from "./change.js";
import type { Declared, IndexedFile } from "./names/indexed-file.js";
import { obstacleToProposal, pinnedNames } from "./offer-obstacles.js";
import type { Offer, Offers } from "./offers.js";
import { type Plan, type Proposal, planOf, type Skip } from "./plan.js";
import { fullNameAs, pathAs } from "./renaming.js";
import { elementOf, type Survey } from "./survey.js";
import { tradedFindings } from "./traded-findings.js";
import type { Trials } from "./trial.js";

/** The renames that would do what an offer asks, the best first, or why there can be none. */
type Choices = { readonly renames: readonly Proposal<Rename>[] } | { readonly refusal: Refusal };

/** The renames of one pass. One that has to wait for another is left for the next, and is not called skipped. */
export async function planRenames(trials: Trials, { offers, accepted, findings }: Offers): Promise<Plan> {
  const { survey } = trials;
  let skipped: readonly Skip[];
  let waiting: Proposal<Rename>[];
  ({ skipped, waiting } = proposeRenames(offers, survey, pinnedNames(accepted)));
  // Those that waited for a rename that failed get their turn, if nothing else makes for another pass.
  for (;;) {
    const chosen = independentRenames(waiting);
    const traded = await tradedFindings(chosen, trials, findings);
    if (traded.length > 0) {
      skipped = skipped.concat(traded);
      waiting = waiting.filter((change) => !traded.some(({ offer }) => offer === change.offer));
      continue;
    }
    const plan = planOf(await trials.try(chosen), skipped);
    if (plan.changes.length > 0 || waiting.length === chosen.length) return plan;
    const tried = new Set(chosen);
    [skipped, waiting] = [plan.skipped, waiting.filter((change) => !tried.has(change))];
  }
}

function proposeRenames(
  offers: readonly Offer[],
  survey: Survey,
  pinned: ReadonlySet<string>,
): { skipped: Skip[]; waiting: Proposal<Rename>[] } {
  const skipped: Skip[] = [];
  const waiting: Proposal<Rename>[] = [];
  const packages = packageRenames(offers, survey);
  for (const offer of offers) {
    const choices = packages.get(offer) ?? choicesFor(offer, offer.fix, survey);
    if ("refusal" in choices) {
      skipped.push({ offer, ...choices.refusal });
      continue;
    }
    const obstacles = choices.renames.map((choice) => obstacleToProposal(choice, survey, pinned));
    waiting.push(...choices.renames.filter((_, index) => obstacles[index] === undefined));
    if (obstacles[0] && !obstacles.includes(undefined)) skipped.push({ offer, ...obstacles[0] });
  }
  return { skipped, waiting };
}

function choicesFor(offer: Offer, fix: OfferedFix, survey: Survey): Choices {
  if (fix.kind === "withheld") return { refusal: { cause: "rule", reason: fix.reason } };
  return fix.kind === "rename" ? renamesFor(offer, fix, survey) : { renames: [] };
}

function renamesFor(offer: Offer, fix: RenameFix<ElementName>, survey: Survey): Choices {
  const element = elementOf(survey, fix.element);
  if (element === undefined) return { refusal: { cause: "clash", reason: "the workspace has two files of that name" } };
  const names = fix.fallbackName === undefined ? [fix.name] : [fix.name, fix.fallbackName];
  return { renames: names.map((name) => ({ kind: "rename", offer, element, name })) };
}

/** The first of the offers that agree on a package's new name speaks for them all. */
function packageRenames(offers: readonly Offer[], { files, packages }: Survey): Map<Offer, Choices> {
  const renames = new Map<Offer, Choices>();
  const agreements = groupBy(offers, ({ fix, path }) =>
    fix.kind === "renamePackage" ? [`${files.get(path)?.package} ${fix.name}`] : [],
  );
  for (const [key, agreeing] of agreements) {
    const [old = "", name = ""] = key.split(/ (.*)/s);
    const offer = agreeing[0] as Offer;
    const members = packages.get(old) ?? [];
    const paths = new Set(agreeing.map(({ path }) => path));
    const other = members.find(({ path }) => !paths.has(path));
    if (old === "") {
      renames.set(offer, { refusal: { cause: "invalid", reason: "the file has no package to rename" } });
    } else if (other) {
      const reason = `${other.displayPath} is in the package too, and is not being fixed`;
      renames.set(offer, { refusal: { cause: "rule", reason } });
    } else {
      renames.set(offer, { renames: [{ kind: "renamePackage", offer, files: members, name }] });
    }
  }
  return renames;
}

/** One rename for each element and for each new name, and none whose name derives from one that is changing. */
function independentRenames(renames: readonly Proposal<Rename>[]): Proposal<Rename>[] {
  const taken = new Set<Declared | IndexedFile | string>();
  const first = renames.filter((change) => {
    const keys =
      change.kind === "rename"
        ? [change.element, newKeyOf(change.element, change.name)]
        : [`package ${change.files[0]?.package}`];
    if (keys.some((key) => taken.has(key))) return false;
    for (const key of keys) taken.add(key);
    return true;
  });
  const changing = new Set(
    first.flatMap((change) =>
      change.kind === "rename" && change.element.kind !== "file" ? change.element.fullName : [],
    ),
  );
  return first.filter((change) => !sourcesOfName(change).some((fullName) => changing.has(fullName)));
}

/** What a new name is made from: a value's from its enum, and a request's from its RPC and service. */
function sourcesOfName(change: Proposal<Rename>): string[] {
  if (change.kind !== "rename" || change.element.kind === "file") return [];
  const { kind, parent } = change.element;
  if (parent.kind === "enum") return [parent.fullName];
  const { rpc } = change.offer.fix;
  return rpc !== undefined && kind === "message" ? [rpc, rpc.slice(0, rpc.lastIndexOf("."))] : [];
}

function newKeyOf(element: Declared | IndexedFile, name: string): string {
  return element.kind === "file" ? `file ${pathAs(element, name)}` : fullNameAs(element, name);
}
