// What a workspace's buf.lock pins of check plugins and policies.
import type { CheckKind, Pin } from "../../../config/buf-lock.js";
import { type CheckPins, readCheckPins } from "../../../config/check-pins.js";
import type { ModuleName, PolicyConfig } from "../../../config/module-config.js";
import { formatModuleName } from "../../../config/module-name.js";
import type { Policy } from "../../../config/policy-yaml.js";
import { readPolicyJson } from "../../../registry/policy-json.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { lockSources } from "../../locks.js";
import { publishedPolicies } from "../../policies.js";
import type { Workspace } from "../../workspace.js";
import type { FetchOptions } from "../cache/modules.js";
import { openVendor } from "../resolve.js";
import { fetchChecks } from "./fetch.js";

export function lockedChecks(workspace: Workspace): CheckPins {
  const lock = lockSources(workspace).find(({ config }) => config.version === "v2");
  return lock ? readCheckPins(lock.source) : { plugins: [], policies: [], pluginsOfPolicies: new Map() };
}

/** The workspace's policies from a registry, as they are pinned, by the places of their entries. */
export async function lockedPolicies(workspace: Workspace, options: OpenOptions): Promise<Map<string, Policy>> {
  const locked = lockedChecks(workspace).policies;
  const pinned = publishedPolicies(workspace).map(({ entry, reference }) => {
    const pin = pinIn(locked, reference);
    if (!pin) throw new Failure(`${entry.place}: the policy "${entry.policy}" is ${unpinned("policy")}`);
    return { entry, pin };
  });
  return fetchPolicies(pinned, await withVendor(workspace, options));
}

export async function fetchPolicies(
  pinned: readonly { readonly entry: PolicyConfig; readonly pin: Pin }[],
  options: FetchOptions,
): Promise<Map<string, Policy>> {
  const contents = await fetchChecks(
    "policy",
    pinned.map(({ pin }) => pin),
    options,
  );
  return new Map(
    pinned.map(({ entry, pin }, index) => [
      entry.place,
      readPolicyJson(contents[index] as Uint8Array, pin.registry, entry),
    ]),
  );
}

/** The Wasm of a plugin that buf.yaml names or, with `policy`, that this policy names. */
export async function lockedPlugin(
  reference: ModuleName,
  policy: string | undefined,
  workspace: Workspace,
  options: OpenOptions,
): Promise<Uint8Array> {
  const { plugins, pluginsOfPolicies } = lockedChecks(workspace);
  const pins = policy === undefined ? plugins : (pluginsOfPolicies.get(nameInLock(policy, workspace)) ?? []);
  const pin = pinIn(pins, reference);
  if (!pin) throw new Failure(`it is ${unpinned(policy === undefined ? "plugin" : "policy")}`);
  const [wasm] = await fetchChecks("plugin", [pin], await withVendor(workspace, options));
  return wasm as Uint8Array;
}

/** A registry's policy is listed without its reference, and a local one as buf.yaml has it. */
export function nameInLock(policy: string, workspace: Workspace): string {
  const published = publishedPolicies(workspace).find(({ entry }) => entry.policy === policy);
  return published ? formatModuleName(published.reference) : policy;
}

export function pinIn(pins: readonly Pin[], name: ModuleName): Pin | undefined {
  return pins.find((pin) => formatModuleName(pin) === formatModuleName(name));
}

function unpinned(updater: CheckKind): string {
  return `neither a file nor pinned in buf.lock; to take it from the registry, run "strop ${updater} update"`;
}

/** A commit's tree holds only schemas and configs, so there the vendor folder may seem to lack a copy. */
async function withVendor(workspace: Workspace, options: OpenOptions): Promise<FetchOptions> {
  return { ...options, warn: workspace.warn, vendor: await openVendor(workspace, !workspace.input.isLocal) };
}
