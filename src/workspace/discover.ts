// Finds the configs that govern an input.
import { defaultConfig } from "../config/buf-yaml.js";
import type { BufConfig } from "../config/module-config.js";
import { Failure } from "../system/failure.js";
import { isWithin, joinPath, upwards } from "../system/paths.js";
import { ConfigFiles } from "./config-files.js";
import type { Input } from "./input/input.js";

interface Layout {
  readonly root: string;
  /** One for a v2 workspace, else one for each module. `folder` is where the config's paths start. */
  readonly configs: readonly { readonly folder: string; readonly config: BufConfig }[];
}

/** `paths` are the values of --path, in the tree. An override takes the place of every config on disk. */
export function discoverLayout(input: Input, paths: readonly string[], override: BufConfig | undefined): Layout {
  if (override) return single(override.version === "v2" ? input.base : input.folder, override);
  const files = new ConfigFiles(input);
  return (
    enclosingWorkspace(files, input.folder, ".") ??
    modulesAround(files, [input.folder]) ??
    layoutFromPaths(files, paths) ??
    single(input.folder, files.bufYaml(input.folder) ?? defaultConfig())
  );
}

function single(folder: string, config: BufConfig): Layout {
  return { root: folder, configs: [{ folder, config }] };
}

/** The nearest buf.work.yaml or v2 buf.yaml, from `start` up to `top`, that has something to say about `start`. */
function enclosingWorkspace(files: ConfigFiles, start: string, top: string): Layout | undefined {
  for (const folder of upwards(start, top)) {
    const directories = files.workDirectories(folder);
    if (directories && (folder === start || directories.some((directory) => isWithin(start, directory)))) {
      return v1Workspace(files, folder, directories);
    }
    const config = files.bufYaml(folder);
    if (config?.version !== "v2") continue;
    const modules = config.modules.map(({ path }) => joinPath(folder, path));
    if (modules.some((module) => isWithin(start, module) || isWithin(module, start))) return single(folder, config);
  }
  return undefined;
}

export function v1Workspace(files: ConfigFiles, root: string, directories: readonly string[]): Layout {
  const configs = directories.map((folder) => ({ folder, config: files.bufYaml(folder) ?? defaultConfig() }));
  const v2 = configs.find(({ config }) => config.version === "v2");
  if (v2) {
    const path = files.input.display(joinPath(v2.folder, "buf.yaml"));
    throw new Failure(`${path}: a module that buf.work.yaml lists must have version v1 or v1beta1, not v2`);
  }
  return { root, configs };
}

/** The v1 modules that hold these places. Like buf, this looks no higher than the input's base, nor for v1beta1. */
function modulesAround(files: ConfigFiles, places: readonly string[]): Layout | undefined {
  const { input } = files;
  const found = new Set<string>();
  for (const place of places) {
    const [inner, outer] = [...upwards(place, input.base)].filter((folder) => files.bufYaml(folder)?.version === "v1");
    if (inner !== undefined && outer !== undefined) {
      throw new Failure(
        `the module "${input.display(inner)}" is inside the module "${input.display(outer)}"; ` +
          "v1 modules cannot nest, so remove one buf.yaml or run from the inner module's folder",
      );
    }
    if (inner !== undefined) found.add(inner);
  }
  const [first] = found;
  if (first === undefined) return undefined;
  return v1Workspace(files, found.size === 1 ? first : input.base, [...found].sort());
}

/** An input with no config of its own takes the ones that --path leads into. */
function layoutFromPaths(files: ConfigFiles, paths: readonly string[]): Layout | undefined {
  const { input } = files;
  if (files.bufYaml(input.folder)) return undefined;
  const inside = paths.filter((path) => isWithin(path, input.folder));
  const workspaces = inside.flatMap((path) => enclosingWorkspace(files, path, input.folder) ?? []);
  const modules = modulesAround(files, inside);
  const [workspace] = workspaces;
  if (!workspace) return modules;
  const other =
    workspaces.find(({ root }) => root !== workspace.root)?.root ??
    modules?.configs.find(({ folder }) => !isWithin(folder, workspace.root))?.folder;
  if (other !== undefined) {
    const [first, second] = [workspace.root, other].map((folder) => input.display(folder));
    throw new Failure(`--path leads into "${first}" and "${second}", which are not one workspace; run once for each`);
  }
  // buf reads such a v2 config as if it stood in the base folder, which shows in import paths.
  const config = workspace.configs[0]?.config;
  return config?.version === "v2" && config.modules[0]?.path === "." ? single(input.base, config) : workspace;
}
