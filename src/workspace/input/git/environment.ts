// What git inherits from whoever runs Strop, which is often git itself, running a hook.
import { realpathSync } from "node:fs";
import { resolve, sep } from "node:path";
import type { Environment } from "../../../system/environment.js";
import { quietly } from "../../../system/errors.js";

interface Place {
  readonly gitDir: string;
  readonly cwd: string;
  readonly env: Environment;
}

/** These describe the caller's repository and its call, not ours. Its `git -c` settings hold for any repository. */
const CALLER_VARIABLES = [
  "GIT_DIR",
  "GIT_COMMON_DIR",
  "GIT_WORK_TREE",
  "GIT_IMPLICIT_WORK_TREE",
  "GIT_INDEX_FILE",
  "GIT_GRAFT_FILE",
  "GIT_SHALLOW_FILE",
  "GIT_PREFIX",
  "GIT_NAMESPACE",
  "GIT_CONFIG",
];

/** Until a server's hook accepts a push, the pushed objects are found only through these. */
const QUARANTINE_VARIABLES = ["GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH"];

export function inheritedEnvironment({ gitDir, cwd, env }: Place): Record<string, string> {
  const objects = env.GIT_OBJECT_DIRECTORY;
  const isOwnQuarantine = objects && realPath(cwd, objects).startsWith(realPath(gitDir, "objects") + sep);
  const dropped = isOwnQuarantine ? CALLER_VARIABLES : [...CALLER_VARIABLES, ...QUARANTINE_VARIABLES];
  return Object.fromEntries(
    Object.entries(env).flatMap(([key, value]) => (value === undefined || dropped.includes(key) ? [] : [[key, value]])),
  );
}

/** Whether the caller's GIT_DIR names this repository, which git takes for trust. */
export function isNamedByCaller({ gitDir, cwd, env }: Place): boolean {
  return Boolean(env.GIT_DIR) && realPath(cwd, env.GIT_DIR ?? "") === realPath(cwd, gitDir);
}

function realPath(from: string, path: string): string {
  const absolute = resolve(from, path);
  return quietly(() => realpathSync(absolute)) ?? absolute;
}
