// Follows the links in a list of changes, and keeps it within the migration's territory.
import { posix } from "node:path";
import { Obstacle } from "./obstacle.js";
import type { Change } from "./own-files/relocation.js";
import type { Territory } from "./territory.js";

/** Gives one change for each file, under the file's own name. */
export async function withLinksFollowed(changes: readonly Change[], territory: Territory): Promise<Change[]> {
  const settled = new Map<string, { readonly written: string; readonly change: Change }>();
  for (const change of changes) {
    const { path: written, before, after } = change;
    const path = after === undefined ? territory.entry(written) : territory.target(written);
    const offLimits = territory.whyOffLimits(path);
    if (offLimits) {
      throw new Obstacle(`${path === written ? path : `${written} leads to ${path}, which`} is ${offLimits}`);
    }
    const other = settled.get(path);
    if (other && other.change.after !== after)
      throw new Obstacle(
        `${other.written} and ${written} are one file, and need different changes`,
        "replace the link with a copy",
      );
    if (before === undefined && posix.basename(path) === "buf.yaml" && (await territory.wouldIgnore(path))) {
      throw new Obstacle(`git would ignore the new ${path}`);
    }
    settled.set(path, { written, change: { ...change, path } });
  }
  return [...settled.values()].map(({ change }) => change);
}
