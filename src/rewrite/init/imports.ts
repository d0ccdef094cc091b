// Works out which file each import statement means.
import { posix } from "node:path";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { commonFolder, isWithin } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import { wellKnownModuleOf } from "../../workspace/well-known-modules.js";
import { isTransient, ORIGINS } from "./origin.js";
import { type Found, rootByPackage } from "./survey.js";

export interface Link {
  readonly importer: Found;
  readonly path: string;
  /** Absent when no schema here has that path. */
  readonly target: Target | undefined;
}

interface Target {
  readonly schema: Found;
  /** Where the import path starts. */
  readonly root: string;
}

export interface Reach {
  /** By folder: buf.yaml takes or leaves a folder whole. */
  readonly folders: ReadonlyMap<string, readonly Found[]>;
  readonly links: readonly Link[];
}

/** The folders of `starts`, and all that their imports lead to. */
export function followImports(schemas: readonly Found[], starts: readonly Found[]): Reach {
  const byFolder = groupBy(schemas, ({ folder }) => [folder]);
  const byName = groupBy(schemas, ({ path }) => [posix.basename(path)]);
  const folders = new Map<string, Found[]>();
  const links: Link[] = [];
  const pending = new Set(starts);
  const reach = (schema: Found): void => {
    // An ignored file is left out, even where the others of its folder are taken.
    const members = byFolder.get(schema.folder) ?? [];
    for (const each of members) if (each.origin !== "ignored" || schema.origin === "ignored") pending.add(each);
  };
  for (const importer of pending) {
    if (!folders.has(importer.folder)) reach(importer);
    folders.set(importer.folder, [...(folders.get(importer.folder) ?? []), importer]);
    for (const path of importer.imports) {
      const target = bestTarget(importer, path, byName.get(posix.basename(path)) ?? []);
      // A copy of a built-in file is taken only where it lies under the importer's own root.
      if (WELL_KNOWN_TYPES.has(path) && !(target && isWithin(importer.folder, target.root))) continue;
      links.push({ importer, path, target });
      if (target) pending.add(target.schema);
    }
  }
  return { folders, links };
}

/** The nearest one whose root also holds the importer, or else that of the best origin. */
function bestTarget(importer: Found, path: string, namesakes: readonly Found[]): Target | undefined {
  const targets = namesakes
    .filter((schema) => schema !== importer && `/${schema.path}`.endsWith(`/${path}`))
    .map((schema) => ({ schema, root: schema.path.slice(0, -path.length - 1) || "." }))
    .filter((target) => !(wellKnownModuleOf(path) || WELL_KNOWN_TYPES.has(path)) || isFaithfulCopy(target));
  const distance = ({ schema, root }: Target): number[] => [
    Number(isTransient(schema.origin)),
    isWithin(importer.folder, root) ? -depthOf(root) : 1,
    ORIGINS.indexOf(schema.origin),
    -depthOf(commonFolder([importer.folder, schema.folder]) ?? "."),
    Number(rootByPackage(schema) !== root),
  ];
  return targets.sort((a, b) => compareRanks(distance(a), distance(b)))[0];
}

/** buf/validate/validate.proto is no copy of validate/validate.proto: its package begins above that root. */
function isFaithfulCopy({ schema, root }: Target): boolean {
  return !isTransient(schema.origin) && isWithin(rootByPackage(schema) ?? root, root);
}

export function depthOf(folder: string): number {
  return folder === "." ? 0 : folder.split("/").length;
}

/** By the first number that differs. */
export function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}
