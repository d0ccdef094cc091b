// The earlier side of `--base`. Unlike that of `--against`, it is read in the light of today's workspace and work tree.
import { posix } from "node:path";
import { blamedOn } from "../../../system/failure.js";
import { isWithin, overlaps } from "../../../system/paths.js";
import { borrowing } from "../../../workspace/borrowing.js";
import { workspaceIn } from "../../../workspace/configure.js";
import { openBase } from "../../../workspace/input/git/base.js";
import { fileAt, findFiles, listFiles, type ModuleFile } from "../../../workspace/module-files.js";
import { importableModules } from "../../../workspace/sources.js";
import { inImportPathOrder, selectTargets } from "../../../workspace/targets.js";
import type { LocalModule, Workspace } from "../../../workspace/workspace.js";
import { blame, type PreviousOptions, previousOf } from "../previous.js";
import type { Previous } from "../sides.js";
import { earlierWorkspace } from "./layout.js";
import { findOrigins, type Origins } from "./origins.js";
import { placeOf, type Sides, some } from "./two-sides.js";

/** Gives nothing, and says so, when the input had no schemas then. */
export async function previousAtBase(
  reference: string,
  branch: string | undefined,
  options: PreviousOptions,
): Promise<Previous | undefined> {
  const { current } = options;
  const base = await openBase(reference, branch, { ...options, root: current.root });
  // An input that is a link into a repository has other paths there.
  const isLinked = base.input.folder !== current.input.folder;
  const today = isLinked
    ? { ...workspaceIn(base.checkout.input, { cwd: options.cwd }), dependencies: current.dependencies }
    : current;
  const files = today.modules.flatMap((module) => listFiles(module));
  const sides = { base, today, files, options, warn: options.warn ?? ((): void => {}) };
  const previous = await earlierSide(sides).catch((error) => blame(base.description, error));
  if (!previous) sides.warn(`"${reference}" had no schemas at ${base.description}, so there is nothing to break`);
  return previous;
}

async function earlierSide(sides: Sides): Promise<Previous | undefined> {
  const { base, today, files, warn } = sides;
  const origins = await findOrigins(sides);
  const own = await earlierWorkspace(sides, origins);
  const workspace = (await tellOfUnkeptFiles(sides)) ? borrowing(own, today.modules) : own;
  const earlier = workspace.modules.flatMap((module) => listFiles(module));
  const present = new Set(files.map(placeOf));
  const missing = earlier.map(placeOf).filter((place) => !present.has(place) && !today.input.tree.isFile(place));
  const sparse = await base.checkout.sparseAmong(missing);

  const wanted = filesOfInput(workspace, earlier, origins);
  const skipped = wanted.map(placeOf).filter((place) => sparse.has(place));
  if (skipped.length > 0) warn(`not compared, as the sparse checkout leaves them out: ${some(skipped, today)}`);
  tellOfSubmodules(sides, workspace);
  tellOfEmptyModules(sides);
  const targets = wanted.filter((file) => !sparse.has(placeOf(file)));
  if (targets.length === 0) return undefined;

  const isDeleted = (path: string): boolean =>
    findFiles(workspace.modules, path).some((file) => !sparse.has(placeOf(file))) &&
    findFiles(importableModules(today), path).length === 0;
  const side = previousOf(workspace, inImportPathOrder(workspace, targets), base.description);
  return { ...side, mayDropImport: (path) => !isDeleted(path) };
}

function filesOfInput(workspace: Workspace, earlier: readonly ModuleFile[], origins: Origins): ModuleFile[] {
  const { protoFile } = workspace.input;
  if (!protoFile) return earlier.filter((file) => origins.wasInInput(file));
  const isKnown = workspace.modules.some(
    (module) => fileAt(module, protoFile.path) && !module.isExcluded?.(protoFile.path),
  );
  return isKnown ? selectTargets(workspace) : [];
}

/** Gives whether there are any. No commit has them, so the earlier side can only import today's. */
async function tellOfUnkeptFiles({ base, today, files, warn }: Sides): Promise<boolean> {
  const added = files.map(placeOf).filter((place) => !base.input.tree.isFile(place));
  const unkept = await base.checkout.unkeptAmong(added, base.top);
  const folders = [...new Set(unkept.map((place) => posix.dirname(place)))];
  if (unkept.length > 0) warn(`not compared, as git does not keep them: schemas in ${some(folders, today)}`);
  return unkept.length > 0;
}

function tellOfSubmodules({ base, today, warn }: Sides, earlier: Workspace): void {
  for (const { path, error } of base.unread) {
    const modules = earlier.modules.filter((module) => reaches(module, path));
    if (modules.length === 0) continue;
    const subject = `the submodule "${today.input.display(path)}"`;
    if (!error) warn(`not compared, as it is not checked out: ${subject}`);
    // Only then is it certain that there were schemas to lose.
    else if (modules.some((module) => isWithin(module.folder, path) && overlaps(module.folder, today.input.folder)))
      throw blamedOn(`${subject} was removed, and cannot be read`, error);
    else warn(`not compared, as it was removed and cannot be read: ${subject} (${error.message})`);
  }
}

function reaches({ roots, includes, excludes, isExcluded }: LocalModule, folder: string): boolean {
  const isLeftOut = excludes.some((excluded) => isWithin(folder, excluded)) || isExcluded?.(folder);
  return !isLeftOut && (includes.length > 0 ? includes : roots).some((start) => overlaps(start, folder));
}

function tellOfEmptyModules({ today, files, warn }: Sides): void {
  const filled = new Set(files.map(({ module }) => module));
  for (const module of today.modules) {
    if (filled.has(module) || !isWithin(module.folder, today.input.folder)) continue;
    if (listFiles({ ...module, isExcluded: undefined }).length > 0) continue;
    warn(`the module "${today.input.display(module.folder)}" has no .proto files in the work tree`);
  }
}
