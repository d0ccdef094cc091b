// Joins old modules into one v2 buf.yaml.
import { isDeepStrictEqual } from "node:util";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { formatModuleName } from "../../config/module-name.js";
import type { ExtraRules } from "../../config/rules/catalog.js";
import { childOf, parseYaml, type YamlNode } from "../../config/yaml-tree.js";
import type { OpenOptions } from "../../system/open-options.js";
import { cleanPath, isWithin, joinPath } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import type { SettingPath } from "./comments.js";
import { migrateDependencies } from "./dependencies.js";
import { type ModuleEntry, moduleEntries, type OldModule, type Warn } from "./modules.js";
import { Obstacle } from "./obstacle.js";
import { type Move, type Note, type Origin, renderYaml, unlessEmpty } from "./render.js";
import { sortedSet } from "./rules.js";

export interface OldWorkspace {
  /** From the folder of the new buf.yaml. */
  readonly path: string;
  readonly source: SourceFile;
}

/** What strop.yaml adds. */
interface Additions {
  readonly extraRules: readonly ExtraRules[];
  /** The names of the registry modules that have a stand-in. */
  readonly replaced: ReadonlySet<string>;
}

interface MigratedModules {
  readonly bufYaml: string;
  readonly lock: string | undefined;
  /** The lint rules that the migration itself put under `except`. */
  readonly addedExceptions: readonly string[];
}

const WHY_ADDED = { use: "v2 would stop running", except: "v2 would start running" } as const;

/** Where the settings of the entry for a folder are written. */
interface Layout {
  module(folder: string): SettingPath;
  checks(folder: string): SettingPath;
}

export async function migrateModules(
  workspaces: readonly OldWorkspace[],
  modules: readonly OldModule[],
  { extraRules, replaced }: Additions,
  warn: Warn,
  options: OpenOptions,
): Promise<MigratedModules> {
  const entries = modules
    .flatMap((module) => moduleEntries(module, extraRules, warn))
    .sort((a, b) => compareText(a.path, b.path));
  const { deps, lock } = await migrateDependencies(modules, uniqueNames(entries), replaced, warn, options);
  const [first] = entries;
  const sharesChecks = entries.every(
    ({ lint, breaking }) => isDeepStrictEqual(lint, first?.lint) && isDeepStrictEqual(breaking, first?.breaking),
  );
  const needsList = entries.length > 1 || first?.path !== "." || first.excludes !== undefined;
  const listed = entries.map(({ lint, breaking, added: _, ...entry }) => ({
    ...entry,
    ...(sharesChecks ? {} : checkSections({ lint, breaking })),
  }));
  const config = {
    version: "v2",
    ...(needsList ? { modules: listed } : { name: first.name }),
    deps: unlessEmpty(deps),
    ...(sharesChecks && first ? checkSections(first) : {}),
  };

  const entryAt = (folder: string): SettingPath => ["modules", entries.findIndex(({ path }) => path === folder)];
  const layout: Layout = {
    module: (folder) => (needsList ? entryAt(folder) : []),
    checks: (folder) => (sharesChecks ? [] : entryAt(folder)),
  };
  const origins = [
    ...workspaces.map((workspace) => workspaceOrigin(workspace, layout)),
    ...modules.flatMap((module) => moduleOrigin(module, layout, deps)),
  ];
  const notes = (sharesChecks ? entries.slice(0, 1) : entries).flatMap((entry) => notesOn(entry, layout));
  const addedExceptions = sortedSet(entries.flatMap(({ added }) => added?.lint.except ?? []));
  return { bufYaml: renderYaml(config, origins, notes), lock, addedExceptions };
}

/** The lists are sorted, so the user's entries may divide those that were added into several runs. */
function notesOn(entry: ModuleEntry, layout: Layout): Note[] {
  return (["lint", "breaking"] as const).flatMap((kind) =>
    (["use", "except"] as const).flatMap((key) => {
      const ids = entry[kind][key] ?? [];
      const isAdded = ids.map((id) => entry.added?.[kind][key].includes(id) ?? false);
      return ids.flatMap((id, index) => {
        if (!isAdded[index] || isAdded[index - 1]) return [];
        const count = [...isAdded, false].indexOf(false, index) - index;
        const text = ` Added by migration: ${WHY_ADDED[key]} ${count === 1 ? "this rule" : `these ${count} rules`}.`;
        return { setting: [...layout.checks(entry.path), kind, key, id], text };
      });
    }),
  );
}

function checkSections({ lint, breaking }: Pick<ModuleEntry, "lint" | "breaking">): object {
  const sections = Object.entries({ lint, breaking });
  return Object.fromEntries(sections.filter(([, keys]) => Object.values(keys).some((value) => value !== undefined)));
}

function uniqueNames(entries: readonly ModuleEntry[]): Set<string> {
  const folders = new Map<string, string>();
  for (const { name, path } of entries) {
    if (name === undefined) continue;
    if (folders.has(name)) {
      throw new Obstacle(`"${folders.get(name)}" and "${path}" are both named ${name}`, "rename one");
    }
    folders.set(name, path);
  }
  return new Set(folders.keys());
}

function workspaceOrigin({ path, source }: OldWorkspace, layout: Layout): Origin {
  const moves = folderMoves(source, ["directories"], (folder) => layout.module(joinPath(path, folder)));
  return { source, moves: [{ from: ["directories"], to: ["modules"] }, ...moves] };
}

function moduleOrigin({ path, file }: OldModule, layout: Layout, deps: readonly string[]): Origin[] {
  const module = file?.config.modules[0];
  if (!file || !module) return [];
  const { source, config } = file;
  // The roots share their settings, whose comments go with the first.
  const folder = joinPath(path, module.roots[0] ?? ".");
  const entry = layout.module(folder);
  const checks = layout.checks(folder);
  const moves: Move[] = [
    { from: [], to: path === "." ? [] : entry },
    { from: ["version"], to: ["version"] },
    { from: ["name"], to: [...entry, "name"] },
    { from: ["build"], to: entry },
    ...folderMoves(source, ["build", "roots"], (root) => layout.module(joinPath(path, root))),
    ...folderMoves(source, ["build", "excludes"], (exclude) => {
      const root = module.roots.find((each) => isWithin(exclude, each)) ?? ".";
      return [...layout.module(joinPath(path, root)), "excludes", joinPath(path, exclude)];
    }),
    { from: ["deps"], to: deps.length > 0 ? ["deps"] : [...entry, "deps"] },
    ...config.deps.flatMap((dependency) => {
      const name = formatModuleName(dependency);
      const pinned = deps.find((each) => each.startsWith(`${name}:`));
      return pinned ? { from: ["deps", name], to: ["deps", pinned] } : [];
    }),
    { from: ["lint"], to: [...checks, "lint"] },
    { from: ["breaking"], to: [...checks, "breaking"] },
  ];
  return [{ source, moves }];
}

/** A move for each folder in a list, however it is spelt. */
function folderMoves(source: SourceFile, keys: readonly string[], placeOf: (folder: string) => SettingPath): Move[] {
  const list = keys.reduce<YamlNode | undefined>(childOf, parseYaml(source));
  const written = list?.kind === "list" ? list.items.flatMap((item) => (item.kind === "scalar" ? item.text : [])) : [];
  return written.map((text) => ({ from: [...keys, text], to: placeOf(cleanPath(text) ?? text) }));
}
