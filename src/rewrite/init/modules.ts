// Spells a layout out as the modules of a buf.yaml, which can only include and exclude whole folders.
import type { InitialModule } from "../../config/initial.js";
import { isWithin, upwards } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Layout } from "./layout.js";

/** A folder, and the highest one that may be named in its place. */
interface Place {
  readonly folder: string;
  readonly area: string;
}

export function modulesOf({ roots, leftOut, skipped }: Layout): InitialModule[] {
  const places = [
    ...Array.from(roots, ([folder, area]) => ({ folder, area })),
    ...skipped.map((folder) => ({ folder, area: folder })),
    ...leftOut.keys(),
  ];
  return [...groupBy(roots.keys(), (folder) => [roots.get(folder) as string])]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([root, own]) => {
      const foreign = places.filter(({ folder }) => roots.get(folder) !== root);
      return carve(root, own, foreign, foreign.some(({ folder }) => folder === root) ? outermost(own) : []);
    });
}

/** Nothing below an excluded folder can be included again, so that takes another module with the same root. */
function carve(root: string, own: readonly string[], foreign: readonly Place[], includes: string[]): InitialModule[] {
  const starts = includes.length > 0 ? includes : [root];
  const inside = foreign.filter(({ folder }) => starts.some((start) => isWithin(folder, start)));
  const excludes = covering(inside, own);
  const stranded = own.filter((folder) => excludes.some((excluded) => isWithin(folder, excluded)));
  const module = { path: root, includes: unlessEmpty(includes), excludes: unlessEmpty(excludes) };
  return [module, ...(stranded.length > 0 ? carve(root, stranded, inside, outermost(stranded)) : [])];
}

/** Few folders that hold all these places. Where it can be helped, they hold none of `kept`. */
export function covering(places: readonly Place[], kept: Iterable<string>): string[] {
  const holding = new Set([...kept].flatMap((folder) => [...upwards(folder)]));
  return outermost(
    places.map(({ folder, area }) => [...upwards(folder, area)].findLast((each) => !holding.has(each)) ?? folder),
  );
}

/** Without those that lie in another, and in order. */
function outermost(folders: readonly string[]): string[] {
  const all = new Set(folders);
  return [...all].filter((folder) => ![...upwards(folder)].slice(1).some((above) => all.has(above))).sort(compareText);
}

export function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
