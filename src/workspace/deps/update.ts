import type { Pin } from "../../config/buf-lock.js";
import { formatModuleName } from "../../config/module-name.js";
import type { GitPin } from "../../config/strop-lock.js";
import { RegistryClient } from "../../registry/client.js";
import { getCommits, type ServedPin } from "../../registry/commits.js";
import { getDependencies, getDeprecated } from "../../registry/graph.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { OutputFile } from "../../system/output/replace.js";
import type { CompilePaths } from "../sources.js";
import { VENDOR_FOLDER } from "../vendored.js";
import type { Workspace } from "../workspace.js";
import { externalDependencies, replacedNames } from "./external/declared.js";
import { latestGitPin } from "./external/git.js";
import { gitDependencies, gitLockWriter } from "./external/git-lock.js";
import { openExternal } from "./external/open.js";
import { blaming } from "./external/whereabouts.js";
import { heldPins, type LockOwner, lockFile, lockOwnerIn, openToRewrite, usedModules } from "./lock-owner.js";
import { lockedPins } from "./locked-pins.js";
import { openDependencies, openVendor } from "./resolve.js";

/** The locks to write. The workspace has been compiled with their pins, so a bad update changes nothing. */
export async function updateLocks(folder: string, options: OpenOptions, compile: CompilePaths): Promise<OutputFile[]> {
  const whole = await openToRewrite(folder, options);
  const found = lockOwnerIn(whole);
  const owner = found && (unreplacedDeps(found.workspace).length > 0 || found.lock?.pins.length) ? found : undefined;
  const gitLockFiles = gitLockWriter(whole);
  const gitPins = await latestGitPins(whole, options);
  const gitLocks = gitLockFiles(gitPins);
  if (!owner && externalDependencies(whole).length === 0) {
    const advice = found ? "" : "; under a buf.work.yaml, name one module's folder";
    if (gitLocks.length === 0) options.warn?.(`there are no dependencies to update in "${folder}"${advice}`);
    return gitLocks;
  }

  const vendor = await openVendor(whole, true);
  const workspace = owner?.workspace ?? whole;
  const pins = owner ? await updatedPins(owner, options) : await lockedPins(whole, vendor, options);
  const published = await openDependencies(workspace, pins, { ...options, vendor, repairsCache: true });
  // A vendored package is all that some workspaces have of it.
  const external = await openExternal(whole, gitPins, vendor, options);
  usedModules({ ...workspace, dependencies: [...published, ...external] }, whole, compile);

  const isStale =
    published.some((module) => module.published && !vendor?.module(module.published.pin)) ||
    externalDependencies(whole).some((each) =>
      each.kind === "npm" ? !vendor?.npm(each) : !vendor?.git(each, gitPins.get(each.name) as GitPin),
    );
  if (vendor && isStale) options.warn?.(`${VENDOR_FOLDER} does not match the new pins; run "strop dep vendor"`);
  return [...(owner ? [lockFile(owner, pins)] : []), ...gitLocks];
}

async function latestGitPins(workspace: Workspace, options: OpenOptions): Promise<Map<string, GitPin>> {
  const pins = new Map<string, GitPin>();
  for (const dependency of gitDependencies(workspace))
    pins.set(dependency.name, await blaming(dependency, () => latestGitPin(dependency, workspace, options)));
  return pins;
}

/** What `deps` means today, with all that it needs. */
export async function latestPins(owner: LockOwner, options: OpenOptions): Promise<ServedPin[]> {
  const client = new RegistryClient(options);
  const type = owner.version === "v2" ? "b5" : "b4";
  const declared = await getCommits(client, unreplacedDeps(owner.workspace), type);
  return [...declared, ...(await getDependencies(client, declared, type))];
}

async function updatedPins(owner: LockOwner, options: OpenOptions): Promise<Pin[]> {
  const latest = await latestPins(owner, options);
  const replaced = replacedNames(owner.workspace);
  const inUse = latest.filter((pin) => !replaced.has(formatModuleName(pin)));
  for (const pin of await getDeprecated(new RegistryClient(options), inUse))
    options.warn?.(`${formatModuleName(pin)} is deprecated`);
  return withHeldPins(owner, latest);
}

/** Adds the pins that the lock keeps for replaced modules. */
export function withHeldPins(owner: LockOwner, latest: readonly Pin[]): Pin[] {
  const held = heldPins(owner);
  // Only the registry knows which of the old pins a replaced module needs, so all of them stay.
  const old = held.length > 0 ? (owner.lock?.pins.filter((pin): pin is Pin => pin.digest !== undefined) ?? []) : [];
  return [...new Map([...old, ...latest, ...held].map((pin) => [formatModuleName(pin), pin])).values()];
}

function unreplacedDeps(workspace: Workspace): Workspace["deps"] {
  const replaced = replacedNames(workspace);
  return workspace.deps.filter((dependency) => !replaced.has(formatModuleName(dependency)));
}
