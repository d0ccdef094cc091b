import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { attempt } from "../errors.js";

/** By name, since BUF_CACHE_DIR may point at a folder that holds other things too. */
const PARTS = {
  v1: ["module/data", "module/lock", "module/sum"],
  v2: ["module"],
  v3: ["commits", "modulelocks", "modules", "plugins", "policies", "wellknowntypes", "wasmruntime"],
  strop: ["generated", "git", "responses", "results", "rules"],
};

/** Removes what buf and Strop keep in the cache folder, and tells of each part as it goes. */
export function clearCache(folder: string, onRemoved: (path: string) => void): void {
  const paths = Object.entries(PARTS).flatMap(([top, names]) => names.map((name) => join(folder, top, name)));
  for (const path of paths.filter(existsSync)) {
    attempt("remove", path, () => rmSync(path, { recursive: true, force: true }));
    onRemoved(path);
  }
}
