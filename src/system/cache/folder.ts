import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Environment } from "../environment.js";
import { homeFolder } from "../home.js";

/**
 * The folder where buf keeps its cache, or a path in it. What only Strop reads goes into its subfolder `strop`.
 * There is none when the user names none, and has no home folder that could hold it.
 */
export function cacheFolder(env: Environment, cwd: string, ...parts: string[]): string | undefined {
  if (env.BUF_CACHE_DIR) return resolve(cwd, env.BUF_CACHE_DIR, ...parts);
  const isWindows = process.platform === "win32";
  const named = isWindows ? env.LOCALAPPDATA : env.XDG_CACHE_HOME;
  if (named) return join(named, "buf", ...parts);
  const home = homeFolder(env);
  const folder = home && resolve(cwd, home, isWindows ? "AppData/Local" : ".cache", "buf");
  return folder && (existsSync(folder) || canCreate(folder)) ? join(folder, ...parts) : undefined;
}

function canCreate(folder: string): boolean {
  const outer = dirname(folder);
  if (!existsSync(outer)) return outer !== folder && canCreate(outer);
  try {
    accessSync(outer, constants.W_OK);
    return statSync(outer).isDirectory();
  } catch {
    return false;
  }
}
