import type { Pin } from "../config/buf-lock.js";
import { formatModuleName } from "../config/module-name.js";
import type { OpenOptions } from "../input/open-options.js";
import type { OutputFile } from "../output/replace.js";
import { findLockOwner, type LockOwner, lockFile, usedModules } from "./lock-owner.js";
import { RegistryClient } from "./registry/client.js";
import { getCommits } from "./registry/commits.js";
import { getDependencies, getDeprecated } from "./registry/graph.js";
import { openDependencies } from "./resolve.js";

/** The locks to write. The workspace has been compiled with their pins, so a bad update changes nothing. */
export async function updateLocks(folder: string, options: OpenOptions): Promise<OutputFile[]> {
  const owner = await findLockOwner(folder, options);
  if (!owner || (owner.workspace.deps.length === 0 && !owner.lock?.pins.length)) {
    const advice = owner ? "" : "; under a buf.work.yaml, name one module's folder";
    options.warn?.(`there are no dependencies to update in "${folder}"${advice}`);
    return [];
  }
  const pins = await latestPins(owner, options);
  const dependencies = await openDependencies(owner.workspace, pins, { ...options, repairsCache: true });
  for (const pin of await getDeprecated(new RegistryClient(options), pins))
    options.warn?.(`${formatModuleName(pin)} is deprecated`);
  usedModules({ ...owner.workspace, dependencies });
  return [lockFile(owner, pins)];
}

/** What `deps` means today, with all that it needs. */
export async function latestPins({ workspace, version }: LockOwner, options: OpenOptions): Promise<Pin[]> {
  const client = new RegistryClient(options);
  const type = version === "v2" ? "b5" : "b4";
  const declared = await getCommits(client, workspace.deps, type);
  return [...declared, ...(await getDependencies(client, declared, type))];
}
