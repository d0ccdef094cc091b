// The parts of buf.yaml that say what its modules are.

import { pathFrom } from "../system/paths.js";
import { compareText } from "../system/util/compare-text.js";
import { type BreakingSection, type LintSection, readBreaking, readLint, setsAnything } from "./check-sections.js";
import { checkDisjoint, readPath, readPaths, readSubfolders } from "./config-paths.js";
import type { BufConfig, ConfigVersion, ModuleConfig } from "./module-config.js";
import { formatModuleName, readModuleName } from "./module-name.js";
import type { Setting } from "./setting.js";

interface CommonKeys {
  readonly name?: string;
  readonly lint?: LintSection;
  readonly breaking?: BreakingSection;
}

export interface ModuleKeys extends CommonKeys {
  readonly build?: { readonly roots?: readonly string[]; readonly excludes?: readonly string[] };
  readonly modules?: readonly ModuleSection[];
}

interface ModuleSection extends CommonKeys {
  readonly path?: string;
  readonly includes?: readonly string[];
  readonly excludes?: readonly string[];
}

/** The module in the config's own folder. */
export function readSingleModule(file: Setting<ModuleKeys>, version: ConfigVersion): ModuleConfig {
  const build = file.get("build");
  const listedRoots = readPaths(build.get("roots"));
  if (listedRoots.length > 0 && version !== "v1beta1") {
    throw build.get("roots").failure('"build.roots" exists only in v1beta1; use "modules" in a v2 config');
  }
  checkDisjoint(listedRoots, "build.roots");
  const roots = listedRoots.length > 0 ? listedRoots.map(({ path }) => path).sort() : ["."];
  const scope = { version, modulePath: ".", isShared: false };
  return {
    path: ".",
    name: readModuleName(file.get("name")),
    roots,
    includes: [],
    excludes: readSubfolders(build.get("excludes"), "build.excludes", roots),
    lint: readLint(file.get("lint"), scope),
    breaking: readBreaking(file.get("breaking"), scope),
  };
}

export function readTopLevel(file: Setting<ModuleKeys>, version: ConfigVersion): BufConfig["topLevel"] {
  const scope = { version, modulePath: ".", isShared: true };
  return { lint: readLint(file.get("lint"), scope), breaking: readBreaking(file.get("breaking"), scope) };
}

export function readWorkspaceModules(file: Setting<ModuleKeys>): ModuleConfig[] {
  const sections = file.get("modules").items();
  if (sections.length === 0) return [readSingleModule(file, "v2")];
  if (file.get("name").value) {
    throw file.get("name").failure('"name" cannot stand beside "modules"; move it into the module that it names');
  }
  const taken = new Set<string>();
  const modules = sections.map((section) => {
    const module = readListedModule(section, file);
    const name = module.name && formatModuleName(module.name);
    const identity = name ?? JSON.stringify([module.path, module.includes, module.excludes]);
    if (taken.has(identity)) throw section.failure(`the module "${name ?? module.path}" is listed twice`);
    taken.add(identity);
    return module;
  });
  return modules.sort((a, b) => compareText(a.path, b.path));
}

function readListedModule(section: Setting<ModuleSection>, file: Setting<ModuleKeys>): ModuleConfig {
  const modulePath = readPath(section.get("path")).path;
  const includes = readSubfolders(section.get("includes"), "includes", [modulePath]);
  const excludes = readSubfolders(section.get("excludes"), "excludes", includes.length > 0 ? includes : [modulePath]);
  const hasLint = setsAnything(section.get("lint"));
  const hasBreaking = setsAnything(section.get("breaking"));
  const scope = { version: "v2", modulePath } as const;
  return {
    path: modulePath,
    name: readModuleName(section.get("name")),
    roots: ["."],
    includes: includes.map((path) => pathFrom(modulePath, path)),
    excludes: excludes.map((path) => pathFrom(modulePath, path)),
    lint: readLint(hasLint ? section.get("lint") : file.get("lint"), { ...scope, isShared: !hasLint }),
    breaking: readBreaking(hasBreaking ? section.get("breaking") : file.get("breaking"), {
      ...scope,
      isShared: !hasBreaking,
    }),
  };
}
