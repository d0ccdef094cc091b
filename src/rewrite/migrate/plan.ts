// Works out every change of one repository's migration, without making any.

import { Failure } from "../../system/failure.js";
import type { FileTree } from "../../system/file-tree.js";
import { joinPath } from "../../system/paths.js";
import { compareText } from "../../system/util/compare-text.js";
import { diskTree } from "../../workspace/input/disk-tree.js";
import { withLinksFollowed } from "./follow-links.js";
import type { Warn } from "./modules.js";
import { Obstacle } from "./obstacle.js";
import { findOldRoots, type OldRoot } from "./old-roots.js";
import type { Change } from "./own-files/relocation.js";
import { sourceIn } from "./source-in.js";
import type { Targets } from "./targets.js";
import { migrateTemplate } from "./template.js";
import type { Territory } from "./territory.js";
import { unneededExceptions } from "./unneeded-exceptions.js";
import { checkBuild, checkTemplates } from "./verify.js";
import { type WorkspaceOptions, workspaceChanges } from "./workspace.js";

export interface Plan {
  /** In order of path. */
  readonly changes: readonly Change[];
  readonly warnings: readonly string[];
  /** What the user may want to do next. */
  readonly hints: readonly string[];
}

export interface Surroundings extends WorkspaceOptions {
  /** Whether a plugin's program can be found, which decides what a bare plugin name means. */
  isInstalled(program: string): boolean;
}

interface Site {
  readonly tree: FileTree;
  readonly territory: Territory;
  readonly options: Surroundings;
}

export async function planMigration(targets: Targets, territory: Territory, options: Surroundings): Promise<Plan> {
  const site = { tree: diskTree(options.cwd, true), territory, options };
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const templates = targets.templates.flatMap((path) => templateChange(path, site, warn));
  const oldRoots = findOldRoots(site.tree, targets, territory, warn, options);
  const [onlyWorkspace, another] = targets.workspaces;
  const root = onlyWorkspace && !another && targets.modules.length === 0 ? onlyWorkspace : territory.folder;
  const parts = await planWorkspaces(root, oldRoots, site, warn);
  const changes = await withLinksFollowed([...parts.flatMap((part) => part.changes), ...templates], territory);
  return {
    changes: changes.sort((a, b) => compareText(a.path, b.path)),
    warnings: [...new Set([...warnings, ...parts.flatMap((part) => part.warnings)])],
    hints: parts.flatMap((part) => part.hints),
  };
}

function templateChange(path: string, { tree, territory, options }: Site, warn: Warn): Change[] {
  const source = sourceIn(tree, ".", [path]);
  if (!source) throw new Failure(`${path}: no such file, given as --buf-gen-yaml`);
  const after = migrateTemplate(source, options.isInstalled);
  if (after === undefined) return [];
  const target = territory.target(path);
  const offLimits = territory.whyOffLimits(target);
  if (!offLimits) return [{ path, before: source.text, after }];
  warn(`${path} stays as it is, since it leads to ${target}, which is ${offLimits}`);
  return [];
}

/** One workspace at `root`, as buf makes it, or else one in the place of each old root. */
async function planWorkspaces(root: string, oldRoots: readonly OldRoot[], site: Site, warn: Warn): Promise<Plan[]> {
  if (oldRoots.length === 0) return [];
  try {
    return [await planWorkspace(root, oldRoots, site)];
  } catch (error) {
    const folders = new Set(oldRoots.map(({ folder }) => folder));
    // A buf.yaml beside a buf.work.yaml has no place of its own to stay in.
    const canSplit = folders.size === oldRoots.length && (folders.size > 1 || !folders.has(root));
    if (!(error instanceof Obstacle) || !canSplit) throw error;
    const names = [...folders].map((folder) => `"${folder}"`).join(", ");
    warn(`${names} ${folders.size > 1 ? "are migrated one by one" : "is migrated in place"}, as ${error.reason}`);
  }
  const plans: Plan[] = [];
  for (const oldRoot of oldRoots) plans.push(await planWorkspace(oldRoot.folder, [oldRoot], site));
  return plans;
}

async function planWorkspace(root: string, oldRoots: readonly OldRoot[], site: Site): Promise<Plan> {
  const { tree, territory, options } = site;
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const draft = await workspaceChanges({ tree, territory, root, oldRoots }, warn, options);
  const changes = await withLinksFollowed(draft.changes, territory);
  if (changes.every(({ after }) => after === undefined)) return { changes, warnings, hints: [] };
  const built = await checkBuild(changes, root, oldRoots, warn, options);
  if (oldRoots.length > 1) await checkTemplates(changes, tree, territory.listing.configs, options);
  const unneeded = built ? await unneededExceptions(built.workspace, draft.addedExceptions) : [];
  const hint = `${joinPath(root, "buf.yaml")}: today, lint needs none of these new exceptions: ${unneeded.join(", ")}`;
  // The changes keep the names of their links, for a message about two plans that conflict.
  return { changes: draft.changes, warnings, hints: unneeded.length > 0 ? [hint] : [] };
}
