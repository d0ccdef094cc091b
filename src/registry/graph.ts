// Asks registries what some commits depend on.
import { inNameOrder, type Pin } from "../config/buf-lock.js";
import { formatModuleName, isHost } from "../config/module-name.js";
import type { ValueOf } from "../system/util/declare-message.js";
import { ASSET_APIS, STATES } from "./asset-api.js";
import { askInBatches, batchesOf } from "./batches.js";
import { damaged, type RegistryClient } from "./client.js";
import { latestOfEach, pinOf, type ServedPin } from "./commits.js";
import type { DigestType } from "./digest.js";
import * as api from "./module-api.js";

interface GraphCommit {
  readonly registry: string;
  readonly commit: ValueOf<typeof api.Commit>;
}

/** The other modules that these need, directly or not, each at one commit and in order of name. */
export async function getDependencies(
  client: RegistryClient,
  roots: readonly Pin[],
  type: DigestType,
): Promise<ServedPin[]> {
  const graphs = await Promise.all(
    batchesOf(roots).map(([registry, batch]) => getGraph(client, registry, batch, type)),
  );
  const others = graphs
    .flat()
    .filter(({ registry, commit }) => !roots.some((root) => root.registry === registry && root.commit === commit.id));
  const rootNames = new Set(roots.map(formatModuleName));
  return inNameOrder(
    latestOfEach(await named(client, others, type)).filter((pin) => !rootNames.has(formatModuleName(pin))),
  );
}

/** Those of the modules that their owners have deprecated. Like buf, it asks by ID. */
export async function getDeprecated(client: RegistryClient, pins: readonly ServedPin[]): Promise<Pin[]> {
  const modules = await askInBatches(pins, async (registry, batch) => {
    const refs = batch.map(({ moduleId }) => ({ id: moduleId }));
    return (await client.call(registry, ASSET_APIS.module.get, { refs })).assets;
  });
  return modules.flatMap(([pin, { state }]) => (state === STATES.deprecated ? pin : []));
}

async function getGraph(
  client: RegistryClient,
  registry: string,
  roots: readonly Pin[],
  type: DigestType,
): Promise<GraphCommit[]> {
  // By name, as buf asks, though IDs would do.
  const resourceRefs = roots.map(({ owner, name, commit }) => ({ name: { owner, module: name, ref: commit } }));
  function homeOf(named: string | undefined): string {
    // It becomes a part of URLs, and chooses the token.
    if (named && !isHost(named)) throw damaged(registry);
    return named || registry;
  }
  if (type === "b5") {
    const { graph } = await client.call(registry, api.GET_GRAPH, { resourceRefs });
    const homes = new Map(graph.registryCommitIds.map((each) => [each.commitId, each.registry]));
    return graph.commits.map((commit) => ({ registry: homeOf(homes.get(commit.id)), commit }));
  }
  const { graph } = await client.call(registry, api.GET_GRAPH_V1BETA1, {
    resourceRefs: resourceRefs.map((resourceRef) => ({ resourceRef, registry })),
    digestType: api.V1BETA1_DIGEST_TYPES.b4,
  });
  return graph.commits.map((each) => ({ ...each, registry: homeOf(each.registry) }));
}

/** A graph gives only the IDs of modules and owners, which mean something only to their own registry. */
async function named(client: RegistryClient, commits: readonly GraphCommit[], type: DigestType): Promise<ServedPin[]> {
  const ownerKey = ({ registry, commit }: GraphCommit): string => `${registry}/${commit.ownerId}`;
  const [modules, owners] = await Promise.all([
    askInBatches(commits, async (registry, batch) => {
      const refs = batch.map(({ commit }) => ({ id: commit.moduleId }));
      return (await client.call(registry, ASSET_APIS.module.get, { refs })).assets;
    }),
    askInBatches([...new Map(commits.map((each) => [ownerKey(each), each])).values()], async (registry, batch) => {
      const ownerRefs = batch.map(({ commit }) => ({ id: commit.ownerId }));
      return (await client.call(registry, api.GET_OWNERS, { ownerRefs })).owners;
    }),
  ]);
  const ownerNames = new Map(
    owners.map(([each, { user, organization }]) => [ownerKey(each), user.name || organization.name]),
  );
  return modules.map(([each, { name }]) =>
    pinOf({ registry: each.registry, owner: ownerNames.get(ownerKey(each)) ?? "", name }, each.commit, type),
  );
}
