// Finding and creating assets, as every push does.
import type { ModuleName, ModuleReference } from "../config/module-config.js";
import { formatModuleName } from "../config/module-name.js";
import { Failure } from "../system/failure.js";
import type { Sparse, ValueOf } from "../system/util/declare-message.js";
import { ASSET_APIS, type AssetKind, type LabelRef, PLUGIN_TYPES, VISIBILITIES } from "./asset-api.js";
import { askInBatches } from "./batches.js";
import { damaged, type RegistryClient } from "./client.js";
import type { ResourceRef } from "./module-api.js";
import { isRefusal } from "./refusal.js";

export type Asset = ValueOf<(typeof ASSET_APIS)[AssetKind]["get"]["response"]>["assets"][number];
export type AssetCommit = ValueOf<(typeof ASSET_APIS)[AssetKind]["Commit"]>;
type Ref = Sparse<ValueOf<typeof ResourceRef>>;

export interface NewAsset {
  readonly visibility: keyof typeof VISIBILITIES;
  /** Only a module can choose it. */
  readonly defaultLabel?: string | undefined;
}

export function assetRef({ owner, name }: ModuleName): Ref {
  return { name: { owner, module: name } };
}

/** A label or a commit of the asset; without a `ref`, its default label. */
export function resourceRef({ owner, name, ref = "" }: ModuleReference): Ref {
  return { name: { owner, module: name, ref } };
}

export function labelRef({ owner, name, ref }: ModuleReference): Sparse<ValueOf<typeof LabelRef>> {
  return { name: { owner, module: name, label: ref } };
}

/** In the order of the names. */
export async function getModules(client: RegistryClient, names: readonly ModuleName[]): Promise<Asset[]> {
  const answers = await askInBatches(names, async (registry, batch) => {
    try {
      return (await client.call(registry, ASSET_APIS.module.get, { refs: batch.map(assetRef) })).assets;
    } catch (error) {
      if (isRefusal(error, "not_found"))
        error.message += ` (looking up ${batch.map(formatModuleName).join(", ")}); --create makes a new module`;
      throw error;
    }
  });
  return answers.map(([, asset]) => asset);
}

export async function createAsset(
  client: RegistryClient,
  kind: AssetKind,
  asset: ModuleName,
  { visibility, defaultLabel }: NewAsset,
): Promise<Asset> {
  const value = {
    ownerRef: { name: asset.owner },
    name: asset.name,
    visibility: VISIBILITIES[visibility],
    defaultLabelName: kind === "module" ? defaultLabel : undefined,
    type: kind === "plugin" ? PLUGIN_TYPES.check : undefined,
  };
  try {
    const [created] = (await client.call(asset.registry, ASSET_APIS[kind].create, { values: [value] })).assets;
    if (!created) throw damaged(asset.registry);
    return created;
  } catch (error) {
    if (error instanceof Failure) error.message += ` (creating ${formatModuleName(asset)})`;
    throw error;
  }
}

/** It looks first, since one may be allowed to push to a module but not to create any. */
export async function ensureModule(client: RegistryClient, module: ModuleName, settings: NewAsset): Promise<Asset[]> {
  try {
    return await getModules(client, [module]);
  } catch (error) {
    if (!isRefusal(error, "not_found")) throw error;
  }
  try {
    return [await createAsset(client, "module", module, settings)];
  } catch (error) {
    // Another push got there first.
    if (isRefusal(error, "already_exists")) return getModules(client, [module]);
    throw error;
  }
}
