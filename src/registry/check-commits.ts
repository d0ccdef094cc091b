import type { CheckKind } from "../config/buf-lock.js";
import { CHECK_DIGEST_TYPES, inNameOrder, type Pin } from "../config/buf-lock.js";
import type { Dependency } from "../config/module-config.js";
import { formatModuleName, formatModuleReference } from "../config/module-name.js";
import { Failure } from "../system/failure.js";
import { ASSET_APIS } from "./asset-api.js";
import { assetRef, resourceRef } from "./assets.js";
import { askInBatches } from "./batches.js";
import type { RegistryClient } from "./client.js";
import { checkedPin } from "./commits.js";

/** The commits that references to plugins, or to policies, mean today. In the order of their names. */
export async function getCheckCommits(
  client: RegistryClient,
  kind: CheckKind,
  references: readonly Dependency[],
): Promise<Pin[]> {
  const names = references.map(formatModuleName);
  const repeated = references.find((reference, index) => names.indexOf(formatModuleName(reference)) < index);
  if (repeated) throw new Failure(`${repeated.place}: the ${kind} "${formatModuleName(repeated)}" is listed twice`);
  const answers = await askInBatches(inNameOrder(references), async (registry, batch) => {
    const refs = batch.map((reference) => (reference.ref ? resourceRef(reference) : assetRef(reference)));
    try {
      return (await client.call(registry, ASSET_APIS[kind].getCommits, { refs })).commits;
    } catch (error) {
      if (error instanceof Failure) error.message += ` (looking up ${batch.map(formatModuleReference).join(", ")})`;
      throw error;
    }
  });
  return answers.map(([reference, commit]) => checkedPin(reference, commit, CHECK_DIGEST_TYPES[kind]));
}
