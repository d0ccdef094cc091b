// Loads a workspace as far as it can be loaded: an editor needs answers even while a config is at fault.
import { dirname, isAbsolute, join, parse, resolve } from "node:path";
import { withExtraRules } from "../../check/extra-rules.js";
import { openOptions } from "../../check/session.js";
import { foldersAbove, isInside } from "../../system/disk-paths.js";
import { workspaceIn } from "../../workspace/configure.js";
import { withExclusions } from "../../workspace/exclusions.js";
import type { Input } from "../../workspace/input/input.js";
import { memoryTree } from "../../workspace/input/memory-tree.js";
import { completeWorkspace } from "../../workspace/open/workspace.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type EditorHost, messageOf } from "../host.js";
import { type Home, hasConfig, inTree } from "./homes.js";
import { hasOwnRules, standInRules } from "./stand-in-rules.js";

export interface OpenedProject {
  /** It has its extra rules, or stand-ins for them. */
  readonly workspace: Workspace;
  /** What kept a part of it from loading. */
  readonly faults: readonly string[];
  /** Set when its configs could not be read, so that it is unknown which rules apply. */
  readonly isMakeshift: boolean;
}

/** `earlier` is what the same home gave the last time. */
export async function openProject(
  home: Home,
  input: Input,
  host: EditorHost,
  earlier: OpenedProject | undefined,
): Promise<OpenedProject> {
  const session = { ...host.session, cwd: home.root };
  const options = { ...openOptions({ disableSymlinks: false }, host.session), config: host.config };
  // Looking for a file through the tree gets it watched.
  const watch = (path: string): boolean => input.tree.isFile(inTree(resolve(home.root, path)));
  if (host.config && isAbsolute(host.config)) watch(host.config);
  const faults: string[] = [];
  const attempt = async (step: () => Promise<Workspace>): Promise<Workspace | undefined> =>
    step().catch((error) => void faults.push(messageOf(error)));

  const configured = await attempt(async () =>
    home.kind === "configured"
      ? withExclusions(workspaceIn(input, options))
      : unconfigured(home, input, options.config),
  );
  if (!configured) return { workspace: earlier?.workspace ?? unconfigured(home, input), faults, isMakeshift: true };
  const complete = (await attempt(() => completeWorkspace(configured, { ...options, cwd: home.root }))) ?? configured;
  const workspace = await attempt(async () => {
    if (!hasOwnRules(complete)) return { ...complete, extraRules: [] };
    const mayRun = (await host.settings()).runWorkspaceCode;
    if (!mayRun) host.tell(`${home.root}: custom rules and check plugins run only with the setting runWorkspaceCode`);
    for (const entry of complete.settings?.value.rules ?? []) watch(typeof entry === "string" ? entry : entry.path);
    const loaded = mayRun ? await attempt(() => withExtraRules(complete, session)) : undefined;
    return loaded ?? { ...complete, extraRules: standInRules(complete) };
  });
  return { workspace: workspace ?? complete, faults, isMakeshift: !workspace };
}

/** One module in the home's folder, whatever configs lie there or above. */
function unconfigured(home: Home, input: Input, config?: string): Workspace {
  const blank = workspaceIn({ ...input, tree: memoryTree(new Map()) }, { cwd: home.root, config });
  const isForeign = foreignTest(home);
  const isExcluded = (path: string): boolean => isForeign(join(parse(home.root).root, path));
  return { ...blank, input, modules: blank.modules.map((module) => ({ ...module, tree: input.tree, isExcluded })) };
}

/** Nobody said that all of this folder is one module, so what plainly belongs to others is only there to be imported. */
function foreignTest({ root, kind }: Home): (path: string) => boolean {
  if (kind === "lone") return (path) => path !== root && !(dirname(path) === root && path.endsWith(".proto"));
  const known = new Map<string, boolean>();
  function isForeignFolder(folder: string): boolean {
    if (folder === root || !isInside(folder, root)) return false;
    if (!known.has(folder)) known.set(folder, isHiddenFolder(folder) || hasConfig(folder));
    return known.get(folder) as boolean;
  }
  return (path) => [...(path.endsWith(".proto") ? [] : [path]), ...foldersAbove(path)].some(isForeignFolder);
}

/** Where nobody keeps schemas of their own. */
export function isHiddenFolder(path: string): boolean {
  return /(^|[\\/])(node_modules|\.[^\\/]+)$/.test(path);
}
