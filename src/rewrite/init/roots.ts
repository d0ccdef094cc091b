// Gives each folder of schemas the root that its import paths start from.
import { isWithin, pathFrom, upwards } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import { compareRanks, depthOf, type Reach } from "./imports.js";
import { ORIGINS } from "./origin.js";
import { type Found, rootByPackage } from "./survey.js";

export interface Rooted {
  /** By folder. */
  readonly roots: ReadonlyMap<string, string>;
  /** For each folder that cannot be in one workspace with a better one, why. */
  readonly clashes: ReadonlyMap<string, string>;
}

/** Maven's and Gradle's `src/main/proto` is one. */
const USUAL_ROOT = /(^|\/)(protos?|protobufs?)$/i;

export function assignRoots(reach: Reach): Rooted {
  const demanded = demandedRoots(reach);
  const guessed = guessRoots(reach, demanded);
  const roots = new Map<string, string>();
  const clashes = new Map<string, string>();
  const byName = new Map<string, Found>();
  const byImportPath = new Map<string, Found>();
  for (const [folder, schemas] of bestFirst(reach, demanded)) {
    const namesakeUnder = (root: string): Found | undefined =>
      schemas.map(({ path }) => byImportPath.get(pathFrom(root, path))).find(Boolean);
    // Where no import statement says otherwise, a higher root tells two namesakes apart.
    const wanted = demanded.get(folder) ?? guessed.get(folder) ?? ".";
    const root = (demanded.has(folder) ? [wanted] : [...upwards(wanted)]).find((each) => !namesakeUnder(each));
    const repeated = schemas.flatMap(({ names }) => names).find((name) => byName.has(name));
    if (repeated !== undefined) clashes.set(folder, `${byName.get(repeated)?.path} also declares ${repeated}`);
    else if (root === undefined) clashes.set(folder, `${namesakeUnder(wanted)?.path} is imported by the same path`);
    else {
      roots.set(folder, root);
      for (const schema of schemas) {
        byImportPath.set(pathFrom(root, schema.path), schema);
        for (const name of schema.names) byName.set(name, schema);
      }
    }
  }
  return { roots, clashes };
}

/** What the import statements say. Where they disagree, the most of them win. */
function demandedRoots({ links }: Reach): Map<string, string> {
  const targets = links.flatMap(({ target }) => target ?? []);
  return new Map(
    Array.from(
      groupBy(targets, ({ schema }) => [schema.folder]),
      ([folder, votes]) => {
        const [[root] = ["."]] = [...groupBy(votes, (vote) => [vote.root])].sort((a, b) => b[1].length - a[1].length);
        return [folder, root];
      },
    ),
  );
}

/** For the folders that nothing imports: by their packages, by the usual names, and by the roots of their neighbours. */
function guessRoots({ folders }: Reach, demanded: ReadonlyMap<string, string>): Map<string, string> {
  const known = new Set(demanded.values());
  // Import paths are seen to run through these, so they are no roots.
  const passed = new Set([...demanded].flatMap(([folder, root]) => [...upwards(folder, root)].slice(0, -1)));
  const open = [...folders]
    .filter(([folder]) => !demanded.has(folder))
    .map(([folder, schemas]) => ({ folder, spelled: schemas.map(rootByPackage).find(Boolean) }));
  const order = ({ folder, spelled }: (typeof open)[number]): number[] => [
    Number(!spelled),
    depthOf(spelled ?? folder),
  ];
  const guessed = new Map<string, string>();
  for (const { folder, spelled } of open.sort((a, b) => compareRanks(order(a), order(b)))) {
    const above = [...upwards(spelled ?? folder)];
    const usual = above.find((each) => known.has(each) || (USUAL_ROOT.test(each) && !passed.has(each)));
    const isSpelledBetter = spelled !== undefined && !passed.has(spelled) && !(usual && known.has(usual));
    const root = isSpelledBetter ? spelled : (usual ?? ".");
    guessed.set(folder, root);
    if (root !== "." || spelled) known.add(root);
  }
  return guessed;
}

/** Of two copies, this order decides which is kept. */
function bestFirst({ folders, links }: Reach, demanded: ReadonlyMap<string, string>): [string, readonly Found[]][] {
  const shared = new Set(
    links.flatMap(({ importer, target }) =>
      target && !isWithin(importer.folder, target.root) ? target.schema.folder : [],
    ),
  );
  const rank = ([folder, schemas]: [string, readonly Found[]]): number[] => [
    Math.min(...schemas.map(({ origin }) => ORIGINS.indexOf(origin))),
    Number(!shared.has(folder)),
    Number(!demanded.has(folder)),
    -schemas.length,
    Number(![...upwards(folder)].some((each) => USUAL_ROOT.test(each))),
    depthOf(folder),
  ];
  return [...folders].sort((a, b) => compareRanks(rank(a), rank(b)));
}
