import { cleanPath, isWithin, upwards } from "../system/paths.js";
import type { Setting } from "./setting.js";

/** A clean path, and the setting to blame for it. */
interface ConfigPath {
  readonly path: string;
  readonly setting: Setting<unknown>;
}

export function readPath(setting: Setting<string | undefined>): ConfigPath {
  const path = cleanPath(setting.value ?? ".");
  if (path === undefined) {
    throw setting.failure(`the path "${setting.value}" must be relative, and stay inside the config's folder`);
  }
  return { path, setting };
}

export function readPaths(list: Setting<readonly string[] | undefined>): ConfigPath[] {
  return list.items().map(readPath);
}

/** Refuses a path that is listed twice, or lies inside another. */
export function checkDisjoint(paths: readonly ConfigPath[], key: string): void {
  const listed = new Set<string>();
  for (const { path, setting } of paths) {
    if (listed.has(path)) throw setting.failure(`"${path}" is listed twice in "${key}"`);
    listed.add(path);
  }
  for (const { path, setting } of paths) {
    const outer = [...upwards(path)].find((folder) => folder !== path && listed.has(folder));
    if (outer) throw setting.failure(`"${path}" is inside "${outer}", which "${key}" also lists; keep one of them`);
  }
}

/** Reads a list of separate folders, each strictly inside one of `parents`. */
export function readSubfolders(
  list: Setting<readonly string[] | undefined>,
  key: string,
  parents: readonly string[],
): string[] {
  const folders = readPaths(list);
  for (const { path, setting } of folders) {
    if (path.endsWith(".proto")) throw setting.failure(`"${key}" takes folders, but "${path}" is a file`);
    if (parents.includes(path)) throw setting.failure(`"${key}" must name a folder inside "${path}", not all of it`);
    if (!parents.some((parent) => isWithin(path, parent))) {
      const names = parents.map((parent) => `"${parent}"`).join(" or ");
      throw setting.failure(`"${path}" in "${key}" is not inside ${names}; paths start from the config's folder`);
    }
  }
  checkDisjoint(folders, key);
  return folders.map(({ path }) => path);
}
