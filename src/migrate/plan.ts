// Works out every change of a migration, without making any.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { diskTree } from "../input/disk-tree.js";
import { Failure } from "../source/failure.js";
import { compareText } from "../util/compare-text.js";
import type { Warn } from "./modules.js";
import type { Change } from "./own-files/relocation.js";
import { sourceIn } from "./source-in.js";
import { chooseTargets, type Targets } from "./targets.js";
import { migrateTemplate } from "./template.js";
import { type WorkspaceOptions, workspaceChanges } from "./workspace.js";

interface Migration {
  /** In order of path. */
  readonly changes: readonly Change[];
  readonly warnings: readonly string[];
}

interface Surroundings extends WorkspaceOptions {
  /** Whether a plugin's program can be found, which decides what a bare plugin name means. */
  isInstalled(program: string): boolean;
}

export async function planMigration(named: Targets, surroundings: Surroundings): Promise<Migration> {
  const { cwd, isInstalled } = surroundings;
  const tree = diskTree(cwd, true);
  const targets = chooseTargets(named, tree, cwd);
  const absent = named.modules.length > 0 && targets.modules.find((folder) => !existsSync(join(cwd, folder)));
  if (absent) throw new Failure(`${absent}: no such folder, given as --module`);

  const warnings = new Set<string>();
  const warn: Warn = (message) => warnings.add(message);
  const templateChanges = targets.templates.flatMap((path) => {
    const source = sourceIn(tree, ".", [path]);
    if (!source) throw new Failure(`${path}: no such file, given as --buf-gen-yaml`);
    const after = migrateTemplate(source, isInstalled);
    return after === undefined ? [] : { path, before: source.text, after };
  });
  const changes = [...(await workspaceChanges(tree, targets, warn, surroundings)), ...templateChanges];
  return { changes: changes.sort((a, b) => compareText(a.path, b.path)), warnings: [...warnings] };
}
