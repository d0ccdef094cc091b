// Moves strop.yaml. Only its paths are rewritten, so comments and layout stay.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isNode } from "yaml";
import { SourceFile } from "../../../compiler/source/source-file.js";
import {
  isCommandEntry,
  packageNameIn,
  type RuleEntry,
  readStropYaml,
  type StropYaml,
} from "../../../config/strop-yaml.js";
import { parseDocument } from "../../../config/yaml-document.js";
import { joinPath, pathFrom, upwards } from "../../../system/paths.js";
import type { Warn } from "../modules.js";
import { Obstacle } from "../obstacle.js";
import { sourceIn } from "../source-in.js";
import { type Change, moved, movedAddress, movedPath, onlyHolder, type Relocation } from "./relocation.js";

const SETTINGS = "strop.yaml";

interface Rewrite {
  readonly keys: readonly (string | number)[];
  readonly after: string;
}

/** The strop.yaml that the migrated workspace will have, where it is now. */
export function findSettings(relocation: Relocation): { folder: string; source: SourceFile } | undefined {
  const folder = onlyHolder(relocation, SETTINGS);
  const source = folder !== undefined && sourceIn(relocation.tree, folder, [SETTINGS]);
  return source ? { folder, source } : undefined;
}

export function settingsChanges(relocation: Relocation, warn: Warn, cwd: string): Change[] {
  const found = findSettings(relocation);
  if (!found) return [];
  const { folder, source } = found;
  const { root, formerRoots } = relocation;
  const settings = readStropYaml(source).value;
  const path = joinPath(root, SETTINGS);
  const others = formerRoots.filter((each) => each !== folder).map((each) => `"${each}"`);
  const [key] = others.length > 0 ? keysForAllModules(settings, folder === root) : [];
  const spreading = `"${key}" in ${source.displayPath} would apply to ${others.join(", ")} too`;
  if (folder === root) {
    if (key) warn(spreading);
    return [];
  }
  const remedy = `move it to ${path} yourself`;
  if (key) throw new Obstacle(spreading, remedy);

  const exists = (...parts: string[]): boolean => existsSync(join(cwd, ...parts));
  const rulePackages = settings.rules?.map((rule) => packageOf(rule, join(cwd, folder))) ?? [];
  for (const npm of [...(settings.deps?.map(({ npm }) => npm) ?? []), ...rulePackages]) {
    const home = npm && [...upwards(folder, root)].find((each) => exists(each, "node_modules", npm));
    if (!home || home === root) continue;
    throw new Obstacle(`${path} would not find the package ${npm} in "${home}"`, `install it in "${root}" instead`);
  }
  if (settings.plugins) warn(`${path}: the commands under "plugins" now run in this folder, and not in "${folder}"`);
  const text = rewritten(source, rewritesOf(settings, pathFrom(root, folder), join(cwd, folder)));
  if (text === undefined)
    throw new Obstacle(`the paths in ${source.displayPath} are behind anchors or aliases`, remedy);
  return moved(source, path, text);
}

/** Settings that change findings. Of those, only globs that move are limited to their old folder. */
function keysForAllModules({ severity, rules, deps, exclude, ignore }: StropYaml, stays: boolean): string[] {
  const values = {
    severity,
    rules,
    replaces: deps?.filter(({ replaces }) => replaces),
    exclude: stays && exclude,
    ignore: stays && ignore,
  };
  return Object.entries(values).flatMap(([key, value]) => (Object.keys(value || {}).length > 0 ? key : []));
}

function packageOf(rule: RuleEntry, onDisk: string): string | undefined {
  const written = typeof rule === "string" ? rule : rule.path;
  return statSync(join(onDisk, written), { throwIfNoEntry: false })?.isFile() ? undefined : packageNameIn(written);
}

/** `folder` is where the file was, from the new root, and `onDisk` is that as an absolute path. */
function rewritesOf(settings: StropYaml, folder: string, onDisk: string): Rewrite[] {
  const rewrites: Rewrite[] = [];
  const add = (before: string, after: string, ...keys: (string | number)[]): void => {
    if (before !== after) rewrites.push({ keys, after });
  };
  const literal = folder.replace(/[*?[\]{}()!+@|]/g, "\\$&");
  const addGlobs = (globs: readonly string[], ...keys: string[]): void => {
    for (const [index, glob] of globs.entries())
      add(glob, `${literal}/${glob.replace(/^(\.?\/)+/, "")}`, ...keys, index);
  };
  addGlobs(settings.exclude ?? [], "exclude");
  for (const [id, globs] of Object.entries(settings.ignore ?? {})) addGlobs(globs, "ignore", id);
  for (const [index, rule] of settings.rules?.entries() ?? []) {
    if (packageOf(rule, onDisk)) continue;
    if (typeof rule === "string") add(rule, movedPath(rule, folder), "rules", index);
    else add(rule.path, movedPath(rule.path, folder), "rules", index, "path");
  }
  for (const [index, { git }] of settings.deps?.entries() ?? [])
    if (git) add(git, movedAddress(git, folder), "deps", index, "git");
  const movedWord = (word: string): string =>
    /[./]/.test(word) && existsSync(join(onDisk, word)) ? movedPath(word, folder) : word;
  for (const [name, entry] of Object.entries(settings.plugins ?? {})) {
    const keys = isCommandEntry(entry) ? ["plugins", name] : ["plugins", name, "protoc_path"];
    const command = isCommandEntry(entry) ? entry : (entry.protoc_path ?? []);
    if (typeof command === "string") add(command, movedWord(command), ...keys);
    else for (const [index, word] of command.entries()) add(word, movedWord(word), ...keys, index);
  }
  return rewrites;
}

/** Nothing if a value is not written at its own place, or is used at another. */
function rewritten(source: SourceFile, rewrites: readonly Rewrite[]): string | undefined {
  const { document } = parseDocument(source.text);
  const edits = [];
  for (const { keys, after } of rewrites) {
    const node = document?.getIn(keys, true);
    if (!isNode(node) || !node.range || node.anchor) return undefined;
    const [start, end] = node.range;
    // A block scalar ends with its line.
    edits.push({ start, end: start + source.text.slice(start, end).trimEnd().length, after });
  }
  const text = edits
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, after }) => all.slice(0, start) + JSON.stringify(after) + all.slice(end), source.text);
  readStropYaml(new SourceFile(`the moved ${source.displayPath}`, text));
  return text;
}
