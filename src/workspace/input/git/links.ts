// Symbolic links in a commit, followed as they are in a work tree.
import { posix } from "node:path";
import type { FileTree } from "../../../system/file-tree.js";
import { isWithin, joinPath, pathFrom } from "../../../system/paths.js";
import { type Entry, readEntries } from "./objects.js";

/** A file under a name that leads through a link. */
export interface LinkedEntry extends Entry {
  readonly realPath: string;
}

/** Where systems give up on a chain of links. */
const MAX_HOPS = 40;

/** The files that links lead to. A link that dangles, loops or leaves the repository leads to none. */
export async function followLinks(entries: readonly Entry[]): Promise<LinkedEntry[]> {
  const targets = await readEntries(entries.filter(({ kind }) => kind === "link"));
  const found: LinkedEntry[] = [];

  function follow(link: string, shownAs: string, entered: Set<string>): void {
    const real = resolveLink(link, targets);
    if (real === undefined || isWithin(link, real) || entered.has(real)) return;
    entered.add(real);
    for (const entry of entries) {
      if (!isWithin(entry.path, real)) continue;
      const path = joinPath(shownAs, pathFrom(real, entry.path));
      if (entry.kind === "link") follow(entry.path, path, entered);
      else found.push({ ...entry, path, realPath: entry.path });
    }
  }

  for (const link of targets.keys()) follow(link, link, new Set());
  return found;
}

function resolveLink(link: string, targets: ReadonlyMap<string, Buffer>): string | undefined {
  const pending = link.split("/");
  let real = ".";
  let hops = 0;
  for (let part = pending.shift(); part !== undefined; part = pending.shift()) {
    const next = posix.join(real, part);
    const target = targets.get(next)?.toString();
    if (next === ".." || target?.startsWith("/") || hops > MAX_HOPS) return undefined;
    if (target === undefined) {
      real = next;
    } else {
      pending.unshift(...target.split("/"));
      hops++;
    }
  }
  return real;
}

/** As on disk, a link leads a walk only to files that it has not met yet. */
export function withoutRepeats(tree: FileTree, linked: readonly LinkedEntry[]): FileTree {
  if (linked.length === 0) return tree;
  const realPaths = new Map(linked.map(({ path, realPath }) => [path, realPath]));
  const isBefore = (a: string, b: string): boolean => a.replaceAll("/", "\0") < b.replaceAll("/", "\0");
  return {
    ...tree,
    walk(start, filter): string[] {
      const met = new Set<string>();
      const paths = tree.walk(start, filter).sort((a, b) => (isBefore(a, b) ? -1 : 1));
      return paths.filter((path) => {
        const real = realPaths.get(path);
        if (real === undefined) return true;
        if (met.has(real) || (isWithin(real, start) && isBefore(real, path))) return false;
        met.add(real);
        return true;
      });
    },
  };
}
