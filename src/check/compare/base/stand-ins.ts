// The dependencies at the base. Where one cannot be had, today's stands in for it, and a warning says so.
import type { Pin } from "../../../config/buf-lock.js";
import { formatModuleName } from "../../../config/module-name.js";
import { Failure } from "../../../system/failure.js";
import { borrowing } from "../../../workspace/borrowing.js";
import { type FetchOptions, fetchModules } from "../../../workspace/deps/cache/modules.js";
import { externalDependencies } from "../../../workspace/deps/external/declared.js";
import { lockedGitPins } from "../../../workspace/deps/external/git-lock.js";
import { pinsByName, requirePins } from "../../../workspace/deps/locked-pins.js";
import { withExclusions } from "../../../workspace/exclusions.js";
import { completeWorkspace } from "../../../workspace/open/workspace.js";
import { importableModules } from "../../../workspace/sources.js";
import type { Module, Workspace } from "../../../workspace/workspace.js";
import { earlierPackage } from "../packages.js";
import { quietly } from "../previous.js";
import type { Sides } from "./two-sides.js";

export async function withEarlierDependencies(configured: Workspace, sides: Sides): Promise<Workspace> {
  const { base, today, options, warn } = sides;
  const problem = today.dependencies.length > 0 ? lockProblem(configured) : undefined;
  if (problem !== undefined) {
    warn(`today's dependencies stand in for those at ${base.description}, and are not compared: ${problem}`);
    return borrowing(await withExclusions(configured), today.dependencies);
  }

  const standIns = new Set<Module>();
  async function isKept(pin: Pin, fetching: FetchOptions): Promise<boolean> {
    const name = formatModuleName(pin);
    const named = importableModules(today).filter(({ identity }) => identity && formatModuleName(identity) === name);
    if (today.dependencies.some((each) => each.published && each.name === name)) return true;
    const had = externalDependencies(configured).map((each) => each.name);
    const added = today.dependencies.filter(({ external }) => external && !had.includes(external.name));
    if (named.length + added.length === 0) return true;
    try {
      // `replaces` promises that the registry is not asked for the module.
      const offline = fetching.offline || today.dependencies.some((each) => named.includes(each));
      await fetchModules([pin], { ...fetching, offline });
      return true;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warn(`${name} is not compared: its commit at ${base.description} is not at hand, so what replaces it stands in`);
      for (const module of [...named, ...added]) standIns.add(module);
      return false;
    }
  }
  const earlier = { workspace: configured, description: base.description, top: base.top };
  const workspace = await completeWorkspace(configured, {
    ...quietly(options),
    past: {
      isKept,
      packageTree: (name, installed) => earlierPackage(name, installed, earlier, { ...options, current: today }),
    },
  });
  return borrowing(workspace, [...standIns]);
}

/** Why the locks do not say what the workspace depended on. */
function lockProblem(workspace: Workspace): string | undefined {
  try {
    requirePins(workspace, pinsByName(workspace));
    lockedGitPins(workspace);
    return undefined;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return error.message.replace(/; run "strop dep update"$/, "");
  }
}
