// The workspace that an input's configs describe. It has no dependencies until src/workspace/open adds them.
import { defaultConfig, readBufYaml } from "../config/buf-yaml.js";
import { configFromFlag } from "../config/config-flag.js";
import type { BufConfig, Dependency, ModuleConfig, ModuleName } from "../config/module-config.js";
import { formatModuleName } from "../config/module-name.js";
import { Failure } from "../system/failure.js";
import type { OpenOptions } from "../system/open-options.js";
import { joinPath } from "../system/paths.js";
import { ConfigFiles } from "./config-files.js";
import { discoverLayout } from "./discover.js";
import type { Input } from "./input/input.js";
import { type PathFlags, readPathFlags } from "./path-flags.js";
import { isVendored } from "./vendored.js";
import type { LocalModule, Workspace } from "./workspace.js";

export interface ConfigureOptions extends OpenOptions, PathFlags {
  /** The value of --config: a file, or a config's text. */
  readonly config?: string | undefined;
  /** The flag that `config` came from, if it was another. */
  readonly configFlag?: string | undefined;
  readonly mayHaveEmptyModules?: boolean | undefined;
}

/** `leads` are paths in the tree to look for configs along, in place of --path, if the input has none of its own. */
export function workspaceIn(input: Input, options: ConfigureOptions, leads?: readonly string[]): Workspace {
  const { config: written, configFlag = "--config", cwd } = options;
  const override = written ? readBufYaml(configFromFlag(configFlag, written, cwd)) : undefined;
  const pin = input.published?.pin;
  const selection = readPathFlags(input, options);
  const { root, configs } = discoverLayout(
    input,
    leads ?? selection.paths,
    pin ? publishedConfig(pin, override) : override,
  );
  const listed = configs.flatMap(({ folder, config }) =>
    config.modules.map((module) => localModule(input, joinPath(folder, module.path), module, config)),
  );
  // A vendored copy is listed as a module for buf's sake. Here it is a dependency already.
  const own = listed.filter(({ folder }) => !isVendored(folder));
  return {
    input,
    root,
    modules: own.length > 0 ? own : listed,
    deps: mergeDependencies(configs.flatMap(({ config }) => config.deps)),
    dependencies: [],
    settings: new ConfigFiles(input).stropYaml(root),
    selection,
    isConfigGiven: override !== undefined,
    mayHaveEmptyModules: options.mayHaveEmptyModules,
    warn: options.warn,
  };
}

/** A registry module has no config of its own, and takes only its rules from --config. */
function publishedConfig({ registry, owner, name }: ModuleName, config = defaultConfig()): BufConfig {
  const identity = { registry, owner, name };
  const { modules, topLevel } = config;
  const named = modules.find((module) => module.name && formatModuleName(module.name) === formatModuleName(identity));
  const { lint, breaking } = named ?? (modules.length === 1 ? modules[0] : undefined) ?? topLevel;
  const module = { path: ".", name: identity, roots: ["."], includes: [], excludes: [], lint, breaking };
  return { ...config, modules: [module], deps: [] };
}

function localModule(input: Input, folder: string, config: ModuleConfig, bufConfig: BufConfig): LocalModule {
  const inTree = (path: string): string => joinPath(folder, path);
  return {
    tree: input.tree,
    identity: config.name && { ...config.name, commit: input.published?.pin.commit },
    roots: config.roots.map(inTree),
    includes: config.includes.map(inTree),
    excludes: config.excludes.map(inTree),
    display: input.display,
    folder,
    config,
    bufConfig,
  };
}

function mergeDependencies(deps: readonly Dependency[]): Dependency[] {
  const byName = new Map<string, Dependency>();
  for (const dependency of deps) {
    const name = formatModuleName(dependency);
    const first = byName.get(name) ?? dependency;
    if (first.ref !== dependency.ref) {
      throw new Failure(
        `${dependency.place}: "${name}" has another ref at ${first.place}; a workspace can use only one`,
      );
    }
    byName.set(name, first);
  }
  return [...byName.values()];
}
