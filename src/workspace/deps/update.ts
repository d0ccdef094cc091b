import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { Pin } from "../../config/buf-lock.js";
import { formatModuleName } from "../../config/module-name.js";
import { RegistryClient } from "../../registry/client.js";
import { getCommits, type ServedPin } from "../../registry/commits.js";
import { getDependencies, getDeprecated } from "../../registry/graph.js";
import type { OpenOptions } from "../../system/open-options.js";
import type { OutputFile } from "../../system/output/replace.js";
import type { CompilePaths } from "../sources.js";
import { VENDOR_FOLDER } from "../vendored.js";
import type { Workspace } from "../workspace.js";
import { externalDependencies, replacedNames } from "./external/declared.js";
import { broughtModules, type GitPins, gitLockWriter, pinnedDependencies } from "./external/git-lock.js";
import { type Graph, resolveGraph } from "./external/graph.js";
import { openExternal } from "./external/open.js";
import {
  heldPins,
  type LockOwner,
  lockFile,
  lockOwnerIn,
  onlyLends,
  openToRewrite,
  usedModules,
} from "./lock-owner.js";
import { lockedPins } from "./locked-pins.js";
import { openDependencies } from "./registry-modules.js";
import { openVendor } from "./resolve.js";

/** The locks to write. The workspace has been compiled with their pins, so a bad update changes nothing. */
export async function updateLocks(folder: string, options: OpenOptions, compile: CompilePaths): Promise<OutputFile[]> {
  const whole = await openToRewrite(folder, options);
  const found = lockOwnerIn(whole);
  const owner = found && needsLock(found) ? found : undefined;
  const gitLockFiles = gitLockWriter(whole);
  if (!owner && externalDependencies(whole).length === 0) {
    const gitLocks = gitLockFiles(new Map());
    const advice = found ? "" : "; under a buf.work.yaml, name one module's folder";
    if (gitLocks.length === 0) options.warn?.(`there are no dependencies to update in "${folder}"${advice}`);
    return gitLocks;
  }

  const graph = await resolveGraph(whole, options);
  const vendor = await openVendor(whole, true);
  const workspace = owner?.workspace ?? whole;
  const pins = owner ? await updatedPins(owner, options) : await lockedPins(whole, vendor, options);
  const published = await openDependencies(workspace, pins, { ...options, vendor, repairsCache: true });
  const gitPins = await leastThatCompiles(graph, whole, options, async (tried) => {
    // A vendored package is all that some workspaces have of it.
    const external = await openExternal(whole, tried, vendor, options);
    usedModules(workspace, [...published, ...external], whole, compile);
  });

  const modules = [...published.flatMap((module) => module.published?.pin ?? []), ...broughtModules(whole, gitPins)];
  const isStale =
    modules.some((pin) => !vendor?.module(pin)) ||
    pinnedDependencies(whole, gitPins).some((each) =>
      each.kind === "npm" ? !vendor?.npm(each) : !vendor?.git(each, each.pin),
    );
  if (vendor && isStale) options.warn?.(`${VENDOR_FOLDER} does not match the new pins; run "strop dep vendor"`);
  return [...(owner ? [lockFile(owner, pins)] : []), ...gitLockFiles(gitPins)];
}

/**
 * A repository often needs more than the files that are imported from it do. So its registry modules are taken only
 * if the schemas do not compile without them, and what cannot be had is a failure only if they do not compile at all.
 */
async function leastThatCompiles(
  graph: Graph,
  workspace: Workspace,
  options: OpenOptions,
  compile: (pins: GitPins) => Promise<void>,
): Promise<GitPins> {
  const compiling = async (pins: GitPins): Promise<GitPins> => compile(pins).then(() => pins);
  const withModules = async (): Promise<GitPins> => compiling(await graph.withModules());
  try {
    const pins = onlyLends(workspace)
      ? await withModules()
      : await compiling(graph.pins).catch((error) => {
          if (error instanceof CompileFailure && graph.hasModules) return withModules();
          throw error;
        });
    for (const { message } of graph.gaps) options.warn?.(message);
    return pins;
  } catch (error) {
    const isImportMissing =
      error instanceof CompileFailure && error.diagnostics.some(({ code }) => code === "missing-import");
    throw (isImportMissing && graph.gaps[0]) || error;
  }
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

/** A lock of the wrong version is rewritten even without dependencies, as nothing builds beside it. */
function needsLock({ workspace, version, lock }: LockOwner): boolean {
  const isUnfit = lock !== undefined && (lock.version === "v2") !== (version === "v2");
  return isUnfit || Boolean(lock?.pins.length) || unreplacedDeps(workspace).length > 0;
}

function unreplacedDeps(workspace: Workspace): Workspace["deps"] {
  const replaced = replacedNames(workspace);
  return workspace.deps.filter((dependency) => !replaced.has(formatModuleName(dependency)));
}
