// Compares a migrated workspace with those that it replaces, before anything is written.
import { posix } from "node:path";
import { readBufGenYaml } from "../../config/gen/buf-gen-yaml.js";
import type { BuiltInput } from "../../engine/inputs.js";
import { Failure } from "../../system/failure.js";
import type { FileTree } from "../../system/file-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { cleanPath } from "../../system/paths.js";
import { selectTargets } from "../../workspace/targets.js";
import type { Warn } from "./modules.js";
import { Obstacle } from "./obstacle.js";
import type { OldRoot } from "./old-roots.js";
import type { Change } from "./own-files/relocation.js";
import { sourceIn } from "./source-in.js";
import { openAfter, type Trial, tryBuilding } from "./trial.js";

/** Whatever its name, since `--template` can choose it. */
const TEMPLATE = /(^|\/)buf[^/]*\.gen[^/]*\.(ya?ml|json)$/;

/** Gives the result, if it builds. One that does not is an obstacle only where the migration is to blame. */
export async function checkBuild(
  changes: readonly Change[],
  root: string,
  oldRoots: readonly OldRoot[],
  warn: Warn,
  given: OpenOptions,
): Promise<BuiltInput | undefined> {
  const isJoin = oldRoots.length > 1;
  // Only a join is worth a download.
  const options = { ...given, offline: given.offline || !isJoin };
  const after = await tryBuilding(changes, root, options);
  const isComplete = after.shortfall === undefined;
  if (after.built && !(isJoin && after.built.modules.some(hasWellKnownTypes))) return after.built;

  const before: Trial[] = [];
  for (const { folder } of oldRoots)
    before.push(await tryBuilding([], folder, { ...options, skipsDependencies: !isComplete }));
  if (after.built) {
    checkSameImports(before, after.built);
    return after.built;
  }
  const [fresh] = [...after.problems].filter(([key]) => !before.some(({ problems }) => problems.has(key)));
  const spoilsAnother = isComplete && before.some(({ built }) => built);
  if (spoilsAnother || (isJoin && fresh)) {
    const [problem] = fresh ? [fresh[1]] : after.problems.values();
    throw new Obstacle(`the ${isJoin ? "joined" : "migrated"} workspace would not build: ${problem}`);
  }
  if (isJoin && !isComplete) warn(`the joined workspace was checked without its dependencies: ${after.shortfall}`);
  return undefined;
}

function hasWellKnownTypes({ targets }: BuiltInput["modules"][number]): boolean {
  return targets.some(({ path }) => path.startsWith("google/protobuf/"));
}

/** One module's copy of a well-known type would replace the built-in one for all. */
function checkSameImports(before: readonly Trial[], after: BuiltInput): void {
  const own = new Map(after.modules.flatMap(({ targets }) => targets.map((file) => [file.path, file.displayPath])));
  for (const { built } of before) {
    const taken = built?.schema.files.find(
      ({ path, isImport }) => isImport && path.startsWith("google/protobuf/") && own.has(path),
    );
    if (taken) throw new Obstacle(`${own.get(taken.path)} would replace the well-known type in other modules`);
  }
}

/** A template is taken to be run in its own folder. */
export async function checkTemplates(
  changes: readonly Change[],
  tree: FileTree,
  configs: readonly string[],
  options: OpenOptions,
): Promise<void> {
  async function filesAfter(made: readonly Change[], folder: string): Promise<string[] | undefined> {
    try {
      return selectTargets(await openAfter(made, folder, options)).map(({ displayPath }) => displayPath);
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }
  for (const template of configs.filter((path) => TEMPLATE.test(path))) {
    for (const folder of inputFolders(tree, template)) {
      const before = new Set(await filesAfter([], folder));
      const added = before.size > 0 && (await filesAfter(changes, folder))?.find((path) => !before.has(path));
      if (added) throw new Obstacle(`${template} would come to generate code for ${added} too`);
    }
  }
}

function inputFolders(tree: FileTree, template: string): string[] {
  const home = posix.dirname(template);
  try {
    const source = sourceIn(tree, ".", [template]);
    const inputs = source ? readBufGenYaml(source).inputs : [];
    if (inputs.length === 0) return [home];
    return inputs.flatMap(({ reference }) =>
      typeof reference === "object" && reference.options.get("format") === "dir"
        ? (cleanPath(posix.join(home, reference.location)) ?? [])
        : [],
    );
  } catch (error) {
    // What cannot be read generates nothing.
    if (error instanceof Failure) return [];
    throw error;
  }
}
