import { delimiter, join, resolve } from "node:path";
import which from "which";
import { foldersAbove } from "../disk-paths.js";
import type { ProgramContext } from "./context.js";

/** A name is looked up in PATH, as by buf, and then in each node_modules/.bin from the current folder upwards. */
export function findProgram(program: string, environment: ProgramContext): string | undefined {
  if (/[\\/]/.test(program)) return which.sync(resolve(environment.cwd, program), { nothrow: true }) ?? undefined;
  for (const folder of programFolders(environment)) {
    // Given a whole path, `which` tries Windows' extensions and never falls back on the current folder.
    const found = which.sync(join(folder, program), { nothrow: true });
    if (found) return found;
  }
  return undefined;
}

export function programFolders({ cwd, env }: ProgramContext): string[] {
  const listed = (env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean);
  const packageBins = [cwd, ...foldersAbove(cwd)].map((folder) => join(folder, "node_modules", ".bin"));
  return [...listed.map((folder) => resolve(cwd, folder.replace(/^"(.*)"$/, "$1"))), ...packageBins];
}
