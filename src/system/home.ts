import { homedir } from "node:os";
import type { Environment } from "./environment.js";

/** Nothing for a user who has none, as one in a container may. */
export function homeFolder(env: Environment): string | undefined {
  try {
    return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir() || undefined;
  } catch {
    return undefined;
  }
}
