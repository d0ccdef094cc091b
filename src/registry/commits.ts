// Asks registries which commits some references mean.
import { COMMIT_ID, type Pin } from "../config/buf-lock.js";
import type { ModuleName, ModuleReference } from "../config/module-config.js";
import { formatModuleName, formatModuleReference, parseModuleName } from "../config/module-name.js";
import type { ValueOf } from "../system/util/declare-message.js";
import { askInBatches } from "./batches.js";
import { damaged, type RegistryClient } from "./client.js";
import { type AnyDigestType, type DigestType, formatDigest } from "./digest.js";
import { type Commit, GET_COMMITS, GET_COMMITS_V1BETA1, V1BETA1_DIGEST_TYPES } from "./module-api.js";

export interface DatedPin extends Pin {
  /** In milliseconds. */
  readonly createTime: number;
}

/** As the registry has just described it. */
export interface ServedPin extends DatedPin {
  readonly moduleId: string;
}

/** In the order of the references. One with an `id` is asked for by that, as buf asks for the commits of a lock. */
export async function getCommits(
  client: RegistryClient,
  references: readonly (ModuleReference & { readonly id?: string })[],
  type: DigestType,
): Promise<ServedPin[]> {
  const answers = await askInBatches(references, async (registry, batch) => {
    const resourceRefs = batch.map(({ id, owner, name, ref = "" }) =>
      id ? { id } : { name: { owner, module: name, ref } },
    );
    try {
      const response = await (type === "b5"
        ? client.call(registry, GET_COMMITS, { resourceRefs })
        : client.call(registry, GET_COMMITS_V1BETA1, { resourceRefs, digestType: V1BETA1_DIGEST_TYPES.b4 }));
      return response.commits;
    } catch (error) {
      if (error instanceof Error) error.message += ` (looking up ${batch.map(formatModuleReference).join(", ")})`;
      throw error;
    }
  });
  return answers.map(([reference, commit]) => pinOf(reference, commit, type));
}

export function pinOf(module: ModuleName, commit: ValueOf<typeof Commit>, type: DigestType): ServedPin {
  const { moduleId, createTime } = commit;
  const time = createTime.seconds * 1000 + Math.floor(createTime.nanos / 1e6);
  return { ...checkedPin(module, commit, type), moduleId, createTime: time };
}

/** Checks what the registry sent, since it ends up in paths and locks. */
export function checkedPin(
  asset: ModuleName,
  { id, digest }: Pick<ValueOf<typeof Commit>, "id" | "digest">,
  type: AnyDigestType,
): Pin {
  const name = parseModuleName(formatModuleName(asset));
  if (!name || !COMMIT_ID.test(id) || digest.value.length !== 64) throw damaged(asset.registry);
  return { ...name, commit: id.toLowerCase(), digest: formatDigest(type, digest.value) };
}

/** One pin for each module: the one created last. */
export function latestOfEach<Dated extends DatedPin>(pins: readonly Dated[]): Dated[] {
  const oldestFirst = pins.toSorted((a, b) => a.createTime - b.createTime);
  return [...new Map(oldestFirst.map((pin) => [formatModuleName(pin), pin])).values()];
}
