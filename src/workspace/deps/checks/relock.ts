// `update` and `prune` for plugins and for policies. Each rewrites its own list in buf.lock, and keeps the others.

import type { CheckKind } from "../../../config/buf-lock.js";
import { type CheckEntry, formatPin, type Pin, type PolicyEntry } from "../../../config/buf-lock.js";
import type { Dependency, PluginConfig } from "../../../config/module-config.js";
import { formatModuleName } from "../../../config/module-name.js";
import { getCheckCommits } from "../../../registry/check-commits.js";
import { RegistryClient } from "../../../registry/client.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import type { OutputFile } from "../../../system/output/replace.js";
import { compareText } from "../../../system/util/compare-text.js";
import { publishedPolicies, readPolicies } from "../../policies.js";
import { VENDOR_FOLDER } from "../../vendored.js";
import type { Workspace } from "../../workspace.js";
import { type LockOwner, lockFile, lockOwnerIn, openToRewrite } from "../lock-owner.js";
import { openVendor } from "../resolve.js";
import { fetchPolicies, nameInLock, pinIn } from "./locked.js";
import { publishedPlugin } from "./references.js";

const LISTS = { plugin: "plugins", policy: "policies" } as const;

/** Asks the registry what the references mean today. */
type Resolve = (kind: CheckKind, references: readonly Dependency[]) => Promise<Pin[]>;

/** The lock to write, with the pins that the config's references mean today. */
export async function updateChecks(kind: CheckKind, folder: string, options: OpenOptions): Promise<OutputFile[]> {
  const owner = await openOwner(folder, options);
  const vendor = owner && (await openVendor(owner.workspace, true));
  const client = new RegistryClient(options);
  let isVendorStale = false;
  const resolve: Resolve = async (of, references) => {
    const pins = await getCheckCommits(client, of, references);
    isVendorStale ||= pins.some((pin) => vendor && !vendor.check(of, pin));
    return pins;
  };
  const latest = kind === "plugin" ? latestPlugins : latestPolicies;
  const entries = owner ? await latest(owner.workspace, resolve, options) : [];
  if (isVendorStale) options.warn?.(`${VENDOR_FOLDER} does not match the new pins; run "strop dep vendor"`);
  if (owner && (entries.length > 0 || owner.lock?.checks[LISTS[kind]]?.length)) return [withList(owner, kind, entries)];
  options.warn?.(`there are no ${LISTS[kind]} from a registry to update in "${folder}"`);
  return [];
}

/** The lock to write, without the pins of what the config no longer names. */
export async function pruneChecks(kind: CheckKind, folder: string, options: OpenOptions): Promise<OutputFile[]> {
  const owner = await openOwner(folder, options);
  if (!owner) return [];
  const { workspace, lock } = owner;
  const { plugins = [], policies = [] } = workspace.modules[0]?.bufConfig ?? {};
  const named =
    kind === "plugin"
      ? referencesOf(plugins, options).map(formatModuleName)
      : policies.map(({ policy }) => nameInLock(policy, workspace));
  const entries: readonly PolicyEntry[] = lock?.checks[LISTS[kind]] ?? [];
  return [
    withList(
      owner,
      kind,
      entries.filter(({ name = "" }) => named.includes(name)),
    ),
  ];
}

/** Only a v2 config has plugins and policies. */
async function openOwner(folder: string, options: OpenOptions): Promise<LockOwner | undefined> {
  const owner = lockOwnerIn(await openToRewrite(folder, options));
  if (owner?.version !== "v2") return undefined;
  if (owner.lock?.version !== "v2" && owner.lock?.pins.length)
    throw new Failure('buf.lock is older than the v2 buf.yaml beside it; run "strop dep update" first');
  return owner;
}

function withList(owner: LockOwner, kind: CheckKind, entries: readonly PolicyEntry[]): OutputFile {
  const { lock } = owner;
  const pins = lock?.pins.filter((pin): pin is Pin => pin.digest !== undefined) ?? [];
  const checks = { plugins: lock?.checks.plugins, policies: lock?.checks.policies, [LISTS[kind]]: entries };
  return lockFile({ ...owner, lock: { version: "v2", isEmpty: false, pins, checks } }, pins);
}

function latestPlugins(workspace: Workspace, resolve: Resolve, options: OpenOptions): Promise<CheckEntry[]> {
  return pluginEntries(workspace.modules[0]?.bufConfig.plugins ?? [], resolve, options);
}

/** A local policy is listed only for the sake of its plugins from a registry. */
async function latestPolicies(workspace: Workspace, resolve: Resolve, options: OpenOptions): Promise<PolicyEntry[]> {
  const published = publishedPolicies(workspace);
  const pins = await resolve(
    "policy",
    published.map(({ entry, reference }) => ({ ...reference, place: entry.place })),
  );
  const pinned = pins.flatMap((pin) =>
    published.flatMap(({ entry, reference }) => (pinIn([pin], reference) ? { entry, pin } : [])),
  );
  const fetched = await fetchPolicies(pinned, { ...options, repairsCache: true });
  const entries = new Map<string, PolicyEntry>();
  for (const policy of readPolicies({ ...workspace, publishedPolicies: fetched })) {
    const name = nameInLock(policy.lint.policy ?? "", workspace);
    const pin = pins.find((each) => formatModuleName(each) === name);
    const plugins = await pluginEntries(policy.plugins, resolve, options);
    // buf orders these by owner first, so "a/z" comes before "a-b/c".
    if (pin) plugins.sort((a, b) => compareText(ownerOf(a), ownerOf(b)));
    const listed = plugins.length > 0 && { plugins };
    if (pin || listed) entries.set(name, { name, ...(pin && formatPin(pin)), ...listed });
  }
  return [...entries].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
}

function ownerOf({ name = "" }: CheckEntry): string {
  return name.slice(0, name.lastIndexOf("/"));
}

async function pluginEntries(
  plugins: readonly PluginConfig[],
  resolve: Resolve,
  options: OpenOptions,
): Promise<CheckEntry[]> {
  return (await resolve("plugin", referencesOf(plugins, options))).map(formatPin);
}

function referencesOf(plugins: readonly PluginConfig[], { cwd }: OpenOptions): Dependency[] {
  return plugins.flatMap((plugin) => {
    const reference = publishedPlugin(plugin, cwd);
    return reference ? { ...reference, place: plugin.place } : [];
  });
}
