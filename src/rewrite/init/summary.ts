import { counted } from "../../system/util/counted.js";
import { groupBy } from "../../system/util/group-by.js";
import type { Layout } from "./layout.js";
import { covering } from "./modules.js";

/** What was found, in lines. */
export function describeLayout({ roots, taken, leftOut, dependencies }: Layout): string[] {
  const byRoot = [...groupBy(taken, ({ folder }) => [roots.get(folder) as string])];
  const reasons = [...groupBy(leftOut.keys(), (schema) => [leftOut.get(schema) as string])];
  return [
    ...byRoot.map(([root, schemas]) => `Import root ${root}: ${counted(schemas.length, "schema")}`).sort(),
    ...dependencies.map(({ name }) => `Dependency ${name}`),
    ...reasons.flatMap(([reason, schemas]) => {
      // A file is named where others of its folder are taken.
      const places = schemas.map(({ path, area }) => ({ folder: path, area }));
      return covering(places, roots.keys()).map((place) => `Left out ${place}: ${reason}`);
    }),
  ];
}
