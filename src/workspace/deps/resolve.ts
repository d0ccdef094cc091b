// Turns a workspace's locks into modules that can be imported.
import type { Pin } from "../../config/buf-lock.js";
import type { ModuleName } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { borrowing, withDependencies } from "../borrowing.js";
import { vendorIndexPath } from "../vendored.js";
import type { DependencyModule, Workspace } from "../workspace.js";
import type { ResolveOptions } from "./external/resolve-options.js";
import { lockedPins } from "./locked-pins.js";
import { openDependencies } from "./registry-modules.js";
import type { Vendor } from "./vendor/vendor.js";

/** Reads the locks, and takes what they pin from the vendor folder, or else from the cache, downloading what it lacks. */
export async function resolveDependencies(workspace: Workspace, options: ResolveOptions): Promise<Workspace> {
  const { current, past, lent = [] } = options;
  const vendor = await (current ? earlierVendor(workspace, current) : openVendor(workspace, false));
  const external = await lockedExternal(workspace, vendor, options);
  const isWanted = (module: ModuleName): boolean => !lent.some(({ name }) => name === formatModuleName(module));
  const wanting = { ...workspace, deps: workspace.deps.filter(isWanted) };
  const pins = workspace.input.published?.deps ?? (await lockedPins(wanting, vendor, options));
  const fetching = { ...options, vendor };
  const kept: Pin[] = [];
  for (const pin of pins.filter(isWanted)) if (!past?.isKept || (await past.isKept(pin, fetching))) kept.push(pin);
  const own = withDependencies(workspace, [...(await openDependencies(workspace, kept, fetching)), ...external]);
  return lent.length > 0 ? borrowing(borrowing(workspace, lent), own.dependencies) : own;
}

/** The past cannot be corrected, and its locks say what it needs. Today's copies serve where they match those. */
async function earlierVendor(workspace: Workspace, current: Workspace): Promise<Vendor | undefined> {
  const [own, todays] = [await openVendor(workspace, true), await openVendor(current, true)];
  if (!own || !todays) return own ?? todays;
  return {
    choice: (pins) => own.choice(pins) ?? todays.choice(pins),
    module: (pin) => own.module(pin) ?? todays.module(pin),
    git: (dependency, pin) => own.git(dependency, pin) ?? todays.git(dependency, pin),
    check: (kind, pin) => own.check(kind, pin) ?? todays.check(kind, pin),
    npm: (dependency) => own.npm(dependency) ?? todays.npm(dependency),
  };
}

/** A tolerant one gives only the copies that match the locks, so that the others are fetched. */
export async function openVendor(workspace: Workspace, isTolerant: boolean): Promise<Vendor | undefined> {
  if (!workspace.input.tree.isFile(vendorIndexPath(workspace.root))) return undefined;
  const { VendorFolder } = await import("./vendor/vendor.js");
  return new VendorFolder(workspace, isTolerant);
}

/** The dependencies of strop.yaml, as strop.lock pins them. */
export async function lockedExternal(
  workspace: Workspace,
  vendor: Vendor | undefined,
  options: ResolveOptions,
): Promise<DependencyModule[]> {
  if (!workspace.settings?.value.deps?.length) return [];
  const { lockedGitPins } = await import("./external/git-lock.js");
  const { openExternal } = await import("./external/open.js");
  return openExternal(workspace, lockedGitPins(workspace), vendor, options);
}
