// Where the input and today's modules were at the base. Git's own guess goes by content, so an edit would hide a rename.
import { posix } from "node:path";
import { formatModuleName } from "../../../config/module-name.js";
import { Failure } from "../../../system/failure.js";
import { commonFolder, isWithin, pathFrom } from "../../../system/paths.js";
import { groupBy } from "../../../system/util/group-by.js";
import { workspaceIn } from "../../../workspace/configure.js";
import type { ModuleFile } from "../../../workspace/module-files.js";
import type { LocalModule } from "../../../workspace/workspace.js";
import { placeOf, type Sides, schemasIn } from "./two-sides.js";

export interface Origins {
  /** Where the input's folder was. */
  readonly folder: string;
  /** Where the input was, if it is a file. */
  readonly file: string | undefined;
  /** Lacks the modules that are new. */
  readonly modules: ReadonlyMap<LocalModule, string>;
  wasInInput(file: ModuleFile): boolean;
}

/** A folder that had no schemas came from the one that has lost the most files with its paths. */
export async function findOrigins(sides: Sides): Promise<Origins> {
  const { base, today, files } = sides;
  const { tree, folder, protoFile } = base.input;
  const hadSchemas = (path: string): boolean => schemasIn(tree, path).length > 0;
  const filesByModule = groupBy(files, ({ module }) => [module]);
  const isNew = (module: LocalModule): boolean =>
    !filesByModule.get(module)?.some((file) => tree.isFile(placeOf(file))) && !hadSchemas(module.folder);
  const newModules = new Set(today.modules.filter(isNew));
  const isInputNew = !hadSchemas(protoFile?.path ?? folder);
  const gone = isInputNew || newModules.size > 0 ? await goneFiles(sides) : new Set<string>();
  const formerFolder = folderFinder(gone);
  const pathsIn = (start: string, among: readonly ModuleFile[]): string[] =>
    among.map(placeOf).flatMap((place) => (isWithin(place, start) ? pathFrom(start, place) : []));

  const modules = new Map<LocalModule, string>();
  for (const module of today.modules) {
    const paths = (): string[] => pathsIn(module.folder, filesByModule.get(module) ?? []);
    const origin = newModules.has(module)
      ? (formerFolder(paths()) ?? predecessorOf(module, sides) ?? moduleWithPackages(paths(), gone, sides))
      : module.folder;
    if (origin !== undefined) modules.set(module, origin);
  }
  if (protoFile) {
    const holder = files.find((file) => placeOf(file) === protoFile.path);
    const root = holder && isInputNew ? formerFolder([holder.path]) : undefined;
    const file = holder && root !== undefined ? posix.join(root, holder.path) : protoFile.path;
    return { folder: posix.dirname(file), file, modules, wasInInput: (each) => placeOf(each) === file };
  }

  const moved = [...modules].flatMap(([module, origin]) =>
    newModules.has(module) && isWithin(module.folder, folder) ? origin : [],
  );
  const former = isInputNew ? (formerFolder(pathsIn(folder, files)) ?? commonFolder(moved)) : undefined;
  // From a folder that keeps most of its files some were taken out, and the input answers only for those.
  const isRenamed = (origin: string): boolean => {
    const had = schemasIn(tree, origin);
    const isStillModule = today.modules.some((module) => module.folder === origin);
    return !isStillModule && had.filter((path) => gone.has(path)).length * 2 > had.length;
  };
  const sources = [...new Set([...moved, ...(former === undefined ? [] : [former])])];
  const whole = [folder, ...sources.filter(isRenamed)];
  const taken = new Set(files.filter((file) => isWithin(placeOf(file), folder)).map(({ path }) => path));
  return {
    folder: former ?? folder,
    file: undefined,
    modules,
    wasInInput(file): boolean {
      const isIn = (each: string): boolean => isWithin(placeOf(file), each);
      return whole.some(isIn) || (taken.has(file.path) && sources.some(isIn));
    },
  };
}

/** For a module that kept no file's path: the one that had its name, or the only one that it can have replaced. */
function predecessorOf(module: LocalModule, { base, today, options }: Sides): string | undefined {
  const nameOf = ({ identity }: LocalModule): string | undefined => identity && formatModuleName(identity);
  const without = (modules: readonly LocalModule[], others: readonly LocalModule[]): LocalModule[] =>
    modules.filter(({ folder }) => !others.some((other) => other.folder === folder));
  try {
    const input = { ...base.input, folder: today.root, base: today.root, protoFile: undefined };
    const { modules } = workspaceIn(input, { cwd: options.cwd });
    const gone = without(modules, today.modules).filter(
      ({ folder }) => schemasIn(today.input.tree, folder).length === 0,
    );
    const isOneForOne = gone.length === 1 && without(today.modules, modules).length === 1;
    return gone.find((each) => isOneForOne || (nameOf(each) !== undefined && nameOf(each) === nameOf(module)))?.folder;
  } catch (error) {
    // An unreadable config is told of when the workspace is opened.
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** For a module whose root moved as its files were renamed: the one that is gone, and had the same package folders. */
function moduleWithPackages(
  paths: readonly string[],
  gone: ReadonlySet<string>,
  { base, today }: Sides,
): string | undefined {
  const foldersOf = (files: Iterable<string>): Set<string> => new Set([...files].map((path) => posix.dirname(path)));
  const origin = folderFinder(foldersOf(gone))([...foldersOf(paths)]);
  if (origin === undefined) return undefined;
  const config = posix.join(origin, "buf.yaml");
  return base.input.tree.isFile(config) && !today.input.tree.isFile(config) ? origin : undefined;
}

async function goneFiles({ base, today }: Sides): Promise<Set<string>> {
  const missing = schemasIn(base.input.tree, base.top).filter((path) => !today.input.tree.isFile(path));
  const sparse = await base.checkout.sparseAmong(missing);
  return new Set(missing.filter((path) => !sparse.has(path)));
}

/** Gives the folder from which the most of these paths led to a file that is gone. */
function folderFinder(gone: ReadonlySet<string>): (paths: readonly string[]) => string | undefined {
  const foldersByPath = new Map<string, string[]>();
  for (const place of gone) {
    for (let end = place.indexOf("/"); end >= 0; end = place.indexOf("/", end + 1)) {
      const folders = foldersByPath.get(place.slice(end + 1)) ?? [];
      foldersByPath.set(place.slice(end + 1), folders);
      folders.push(place.slice(0, end));
    }
  }
  return (paths) => {
    const votes = groupBy(paths, (path) => foldersByPath.get(path) ?? []);
    return [...votes].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  };
}
