// Strop's own files count only at a workspace's root, which a migration can move.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { joinPath } from "../source/paths.js";
import { BASELINE_NAME } from "../verdict/run.js";
import { VENDOR_FOLDER } from "../workspace/vendored.js";

const ROOT_FILES = ["strop.yaml", "strop.lock", BASELINE_NAME, VENDOR_FOLDER];

/** A warning for each of them that stays at a former root. */
export function leftBehindWarnings(formerRoots: readonly string[], root: string, cwd: string): string[] {
  const advice =
    `move it beside ${joinPath(root, "buf.yaml")} and adjust the paths in it, ` +
    "or migrate from its folder so that the config stays there";
  return formerRoots
    .filter((folder) => folder !== root)
    .flatMap((folder) => ROOT_FILES.map((name) => joinPath(folder, name)))
    .filter((path) => existsSync(join(cwd, path)))
    .map((path) => `${path}: after the migration this is not read; ${advice}`);
}
