import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Environment } from "../system/environment.js";

/** The folder where buf keeps its cache. What only Strop reads goes into its subfolder `strop`. */
export function cacheFolder(env: Environment, cwd: string): string {
  if (env.BUF_CACHE_DIR) return resolve(cwd, env.BUF_CACHE_DIR);
  if (process.platform === "win32") return join(env.LOCALAPPDATA || join(homedir(), "AppData", "Local"), "buf");
  return join(env.XDG_CACHE_HOME || join(env.HOME || homedir(), ".cache"), "buf");
}
