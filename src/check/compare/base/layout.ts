// The workspace at the base: as its own configs had it, and where those are missing or unreadable, as today's have it.
import { posix } from "node:path";
import { formatModuleName } from "../../../config/module-name.js";
import { Failure } from "../../../system/failure.js";
import { commonFolder, isWithin, joinPath, overlaps, pathFrom, upwards } from "../../../system/paths.js";
import { borrowing } from "../../../workspace/borrowing.js";
import { CONFIG_NAMES, configFolders, isConfigured } from "../../../workspace/config-files.js";
import { workspaceIn } from "../../../workspace/configure.js";
import type { Input } from "../../../workspace/input/input.js";
import type { LocalModule, Workspace } from "../../../workspace/workspace.js";
import { leadsIn, quietly } from "../previous.js";
import type { Origins } from "./origins.js";
import { withEarlierDependencies } from "./stand-ins.js";
import { type Sides, schemasIn, some } from "./two-sides.js";

export async function earlierWorkspace(sides: Sides, origins: Origins): Promise<Workspace> {
  const { base, today, options } = sides;
  const input = inputAt(base.input, origins.folder, origins.file);
  const isGiven = Boolean(options.config);
  const problems = new Set<string>();
  function read(at: Input, leads: readonly string[] = []): Workspace | undefined {
    try {
      return workspaceIn(at, quietly(options), leads);
    } catch (error) {
      if (isGiven || !(error instanceof Failure)) throw error;
      problems.add(error.message);
      return undefined;
    }
  }

  const own = read(input, leadsIn(input, today));
  const isUsable = own && (isGiven || isConfigured(own) || !isConfigured(today));
  const whole = isUsable ? await withEarlierDependencies(own, sides) : await pieced(sides, origins, input, read);
  for (const problem of problems) {
    sides.warn(`today's configuration stands in for one that cannot be read at ${base.description}: ${problem}`);
  }
  return { ...whole, modules: whole.modules.flatMap((module) => splitAsToday(module, today)) };
}

/** For each of today's modules, the config that it had, or else today's. A migration joins such modules. */
async function pieced(
  sides: Sides,
  origins: Origins,
  input: Input,
  read: (input: Input) => Workspace | undefined,
): Promise<Workspace> {
  const { base, today } = sides;
  const { tree } = base.input;
  const parts: Workspace[] = [];
  const holds = ({ modules }: Workspace, folder: string): boolean =>
    modules.some((module) => overlaps(module.folder, folder));
  const configAbove = (folder: string): string | undefined =>
    [...upwards(folder)].find((above) => CONFIG_NAMES.some((name) => tree.isFile(joinPath(above, name))));
  function take(folder: string, config: string | undefined): boolean {
    if (parts.some((part) => holds(part, folder))) return true;
    const part = config === undefined ? undefined : read(inputAt(base.input, config, undefined));
    if (!part || !holds(part, folder)) return false;
    parts.push(part);
    return true;
  }

  const bare = [...origins.modules].filter(([, origin]) => !take(origin, configAbove(origin)));
  // Today's config cannot know of a module that was deleted.
  const deleted = configFolders(tree, origins.folder).filter(
    (folder) => schemasIn(today.input.tree, folder).length === 0 && take(folder, folder),
  );
  const unconfigured = bare.flatMap(([, origin]) => (configAbove(origin) === undefined ? origin : []));
  if (unconfigured.length > 0 && !today.isConfigGiven) {
    sides.warn(`today's buf.yaml is used for ${some(unconfigured, today)}, which had none at ${base.description}`);
  }

  const completed: Workspace[] = [];
  for (const part of parts) completed.push(await withEarlierDependencies(part, sides));
  const modules = [
    ...completed.flatMap((part) => part.modules),
    ...bare.map(([module, origin]) => movedBack(module, origin, input, deleted)),
  ];
  const root = commonFolder([today.root, ...modules.map(({ folder }) => folder)]) ?? today.root;
  const byName = new Map(completed.flatMap((part) => part.dependencies).map((each) => [each.name, each]));
  for (const { identity } of modules) if (identity) byName.delete(formatModuleName(identity));
  const selection = { paths: [], excludePaths: [] };
  const dependencies = [...byName.values()];
  const workspace = { input, root, modules, deps: [], dependencies, settings: undefined, selection };
  return bare.length > 0 ? borrowing(workspace, today.dependencies) : workspace;
}

function inputAt(input: Input, folder: string, file: string | undefined): Input {
  const protoFile = input.protoFile && file !== undefined ? { ...input.protoFile, path: file } : undefined;
  return { ...input, folder, protoFile, base: isWithin(folder, input.base) ? input.base : folder };
}

/** One of today's modules over the earlier files. `claimed` are the folders of other modules. */
function movedBack(module: LocalModule, origin: string, { tree }: Input, claimed: readonly string[]): LocalModule {
  const back = (path: string): string => joinPath(origin, pathFrom(module.folder, path));
  const { isExcluded } = module;
  return {
    ...module,
    tree,
    folder: origin,
    roots: module.roots.map(back),
    includes: module.includes.map(back),
    excludes: [...module.excludes.map(back), ...claimed.filter((folder) => !isWithin(origin, folder))],
    isExcluded: isExcluded && ((path): boolean => isExcluded(posix.join(module.folder, posix.relative(origin, path)))),
  };
}

/** A migration makes a module of each root of a v1beta1 module, which moves no file. */
function splitAsToday(module: LocalModule, today: Workspace): LocalModule[] {
  const isSplit = module.roots.length > 1 && today.modules.some(({ folder }) => module.roots.includes(folder));
  if (!isSplit) return [module];
  return module.roots.map((root) => ({
    ...module,
    folder: root,
    roots: [root],
    config: { ...module.config, name: undefined },
  }));
}
