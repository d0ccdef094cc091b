// Which files a comparison must link, on either side.
import type { File, Schema } from "../../compiler/schema/model.js";
import type { CurrentSide } from "./sides.js";

/** One module on both sides, by import path. */
export interface Extent {
  readonly previousTargets: ReadonlySet<string>;
  readonly targets: readonly string[];
  /** The targets and all that they import. Each maps to a target that brings it in. */
  readonly reach: ReadonlyMap<string, string>;
}

export function reachOf(targets: readonly string[], { filesByPath }: CurrentSide): Map<string, string> {
  const reach = new Map(targets.map((path) => [path, path]));
  // A Map's iterator also visits the entries added on the way.
  for (const [path, target] of reach) {
    for (const imported of filesByPath.get(path)?.imports ?? []) if (!reach.has(imported)) reach.set(imported, target);
  }
  return reach;
}

/** An unchanged file still counts as deleted when it has left the module. */
export function earlierFilesInDoubt(extents: readonly Extent[], unchanged: ReadonlySet<string>): Set<string> {
  return new Set(
    extents.flatMap(({ previousTargets, reach }) =>
      [...previousTargets].filter((path) => !unchanged.has(path) || !reach.has(path)),
    ),
  );
}

/**
 * The current targets from which the rules find all that became of the earlier files: what is changed or new, the
 * earlier files themselves, and the rest of each package that may have lost something. Each module reaches its share.
 */
export function relevantTargets(
  current: CurrentSide,
  extents: readonly Extent[],
  earlier: Schema,
  unchanged: ReadonlySet<string>,
): Set<string> {
  if (earlier.files.length === 0) return new Set();
  const isInDoubt = ({ path }: File): boolean => !unchanged.has(path) || extents.some(({ reach }) => !reach.has(path));
  const packages = new Set(earlier.files.filter(isInDoubt).map((file) => file.package));
  const paths = new Set(earlier.files.map(({ path }) => path));
  const known = new Set(extents.flatMap(({ previousTargets }) => [...previousTargets]));
  const isTarget = (path: string): boolean => current.compilation.ownerOf(path) !== undefined;
  const wanted = new Set(
    current.files.flatMap(({ path, claims }) =>
      !unchanged.has(path) || paths.has(path) || packages.has(claims[0]) || (isTarget(path) && !known.has(path))
        ? path
        : [],
    ),
  );
  const targets = new Set([...wanted].filter(isTarget));
  for (const extent of extents) {
    const reached = reachOf(
      extent.targets.filter((path) => wanted.has(path)),
      current,
    );
    for (const [path, target] of extent.reach) if (wanted.has(path) && !reached.has(path)) targets.add(target);
  }
  return targets;
}
