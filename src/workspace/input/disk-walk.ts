import { type Dirent, lstatSync, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { observing } from "../../system/disk-observer.js";
import { Failure } from "../../system/failure.js";
import type { WalkFilter } from "../../system/file-tree.js";
import { ifPresent } from "../../system/if-present.js";
import { joinPath } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { refuseUndecodable } from "./undecodable-names.js";

/**
 * Lists files depth first, in name order. As in buf, a link leads only to what the walk has not met yet,
 * which ends loops and keeps a file that has several names from being compiled under each.
 */
export function walkDisk(top: string, start: string, filter: WalkFilter, followsLinks: boolean): string[] {
  const native = join(top, start);
  const startEntry = ifPresent(native, (path) => lstatSync(path));
  if (!startEntry) return [];
  const realStart = join(realpathSync(dirname(native)), basename(native));
  const found: string[] = [];
  const metThroughLinks = new Set<string>();

  /** `outerLink` is the first link on the way here: the place that the walk of the real folders has reached. */
  function visit(path: string, real: string, entry: Dirent | Stats, outerLink: string | undefined): void {
    if (entry.isSymbolicLink()) {
      const target = followsLinks ? ifPresent(real, (link) => realpathSync.native(link)) : undefined;
      if (target !== undefined) visit(path, target, statSync(target), outerLink ?? real);
      return;
    }
    if (outerLink !== undefined) {
      if (metThroughLinks.has(real) || isWalkedBefore(real, outerLink, realStart)) return;
      metThroughLinks.add(real);
    }
    if (entry.isFile()) {
      if (!filter.keepsFile(path)) return;
      found.push(path);
      // Threads and cached results read it unobserved, or not at all.
      observing.disk?.looksAt(real);
    } else if (entry.isDirectory() && filter.entersFolder(path)) {
      const children = childrenOf(real);
      if (children.some(({ name }) => name.includes("\ufffd"))) refuseUndecodable(real, path, filter, followsLinks);
      for (const child of children) visit(joinPath(path, child.name), real + sep + child.name, child, outerLink);
    }
  }

  visit(start, realStart, startEntry, undefined);
  return found;
}

/** Nothing for a folder that cannot be listed, whose files may still be readable. */
export function namesOnDisk(folder: string): string[] | undefined {
  try {
    return childrenOf(folder).map(({ name }) => name);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

function childrenOf(folder: string): Dirent[] {
  const children = ifPresent(folder, (path) => readdirSync(path, { withFileTypes: true })) ?? [];
  observing.disk?.listed(folder, children);
  return children.sort((a, b) => compareText(a.name, b.name));
}

/** Decided by order, so that folders which the filter skipped count too and plain files need no record. */
function isWalkedBefore(real: string, reached: string, start: string): boolean {
  const inWalkOrder = (path: string): string => path.replaceAll(sep, "\0");
  return (real + sep).startsWith(start + sep) && inWalkOrder(real) < inWalkOrder(reached);
}
