// Decides which schemas make up the workspace. Leaving a folder out changes what imports mean, so it goes in rounds.
import { Failure } from "../../system/failure.js";
import { pathFrom } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import { type WellKnownModule, wellKnownModuleOf } from "../../workspace/well-known-modules.js";
import { followImports, type Link, type Reach } from "./imports.js";
import type { Origin } from "./origin.js";
import { assignRoots } from "./roots.js";
import { type Found, installedSchemas, type Survey } from "./survey.js";

export interface Layout {
  /** The root of each folder that is taken. */
  readonly roots: ReadonlyMap<string, string>;
  readonly taken: readonly Found[];
  /** All other schemas, with the reason. */
  readonly leftOut: ReadonlyMap<Found, string>;
  readonly skipped: readonly string[];
  readonly dependencies: readonly WellKnownModule[];
}

/** Gives those of some folders that have compile errors. */
export type Trial = (layout: Layout, folders: ReadonlySet<string>) => Promise<string[]>;

const REASONS: Readonly<Record<Origin, string>> = {
  own: "not imported",
  sample: "not imported",
  "third-party": "third-party schemas that are not imported",
  configured: "it has a config of its own",
  output: "build output or a symlink",
  ignored: "git ignores it",
  installed: "installed packages",
};

/** Google's own teams write schemas under google/ too. These are what others copy. */
const OFTEN_COPIED = /^(?!google\/)|^google\/(api|rpc|type|longrunning)\//;

export async function chooseLayout(survey: Survey, trial: Trial): Promise<Layout> {
  const starts = startsAmong(survey.schemas);
  const absent = followImports(survey.schemas, starts).links.filter(isUnexplained);
  const wanted = absent.map(({ path }) => path);
  const schemas = [...survey.schemas, ...(wanted.length > 0 ? installedSchemas(survey.tree, wanted) : [])];
  const dropped = new Map<string, string>();
  // Samples are often wrong on purpose, and what imports a dropped folder may not do without it.
  const dispensable = new Set(starts.flatMap(({ origin, folder }) => (origin === "sample" ? folder : [])));
  const isLeft = ({ folder }: Found): boolean => !dropped.has(folder);
  for (;;) {
    const reach = followImports(schemas.filter(isLeft), starts.filter(isLeft));
    const { roots, clashes } = assignRoots(reach);
    const taken = new Set([...reach.folders.values()].flat());
    const others = schemas.filter((schema) => !taken.has(schema));
    const layout = {
      roots,
      taken: [...taken],
      leftOut: new Map(others.map((schema) => [schema, dropped.get(schema.folder) ?? REASONS[schema.origin]])),
      skipped: survey.skipped,
      dependencies: [...new Set(reach.links.flatMap(({ path, target }) => (!target && wellKnownModuleOf(path)) || []))],
    };
    let faults = clashes.size > 0 ? clashes : partialCopies(layout);
    if (faults.size === 0) {
      const broken = await trial(layout, unneeded(dispensable, reach));
      faults = new Map(broken.map((folder) => [folder, "it does not compile"]));
    }
    if (faults.size === 0 || starts.every((schema) => !isLeft(schema) || faults.has(schema.folder))) return layout;
    for (const [folder, reason] of faults) dropped.set(folder, reason);
    for (const folder of importersOf(clashes.keys(), reach)) dispensable.add(folder);
  }
}

/** The user's own schemas. A repository that has none takes what it has, unless tools put it there. */
function startsAmong(schemas: readonly Found[]): Found[] {
  const from = (...origins: Origin[]): Found[] => schemas.filter(({ origin }) => origins.includes(origin));
  const [configured] = from("configured");
  if (configured && from("own").length === 0) {
    throw new Failure(
      `${configured.path} already has a config in a folder above it; run strop there, ` +
        'or "strop config migrate" here to join v1 configs into one workspace',
    );
  }
  const starts = [from("own", "sample"), from("third-party"), from("output")].find((found) => found.length > 0);
  if (!starts) throw new Failure("there are no .proto files here, apart from any that git ignores or npm installed");
  return starts;
}

function isUnexplained({ path, target }: Link): boolean {
  return !target && !wellKnownModuleOf(path);
}

/** A copy of part of a module would clash with the whole of it. */
function partialCopies({ taken, roots, dependencies }: Layout): Map<string, string> {
  const copies = new Map<string, string>();
  for (const { path, folder, origin } of taken) {
    const importPath = pathFrom(roots.get(folder) ?? ".", path);
    const module = wellKnownModuleOf(importPath);
    if (module && dependencies.includes(module) && (origin !== "own" || OFTEN_COPIED.test(importPath)))
      copies.set(folder, `it is an incomplete copy of ${module.name}`);
  }
  return copies;
}

/** These folders, and all that import from them at any remove. */
function importersOf(folders: Iterable<string>, { links }: Reach): Set<string> {
  const byTarget = groupBy(links, ({ target }) => (target ? [target.schema.folder] : []));
  const found = new Set(folders);
  for (const folder of found) for (const { importer } of byTarget.get(folder) ?? []) found.add(importer.folder);
  return found;
}

/** Those of some folders that no other folder needs, directly or through them. */
function unneeded(folders: ReadonlySet<string>, { folders: taken, links }: Reach): Set<string> {
  const left = new Set([...folders].filter((folder) => taken.has(folder)));
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const { importer, target } of links)
      if (target && !left.has(importer.folder)) left.delete(target.schema.folder);
  }
  return left;
}
