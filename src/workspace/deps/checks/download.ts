import type { Pin } from "../../../config/buf-lock.js";
import { resourceRef } from "../../../registry/assets.js";
import { askInBatches } from "../../../registry/batches.js";
import { COMPRESSIONS, DOWNLOAD_PLUGINS, DOWNLOAD_POLICIES } from "../../../registry/check-api.js";
import { damaged, RegistryClient } from "../../../registry/client.js";
import { formatPolicyJson } from "../../../registry/policy-json.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { SizeLimit } from "../../../system/size-limit.js";
import { decompress } from "../../input/decompress.js";

type Downloaded = [Pin, Uint8Array];

/** Each pin with what the registry sent for it, which is yet to be verified. */
export const DOWNLOADS = { plugin: downloadPlugins, policy: downloadPolicies };

/** One at a time, since each is megabytes. */
async function downloadPlugins(pins: readonly Pin[], options: OpenOptions): Promise<Downloaded[]> {
  const client = new RegistryClient(options);
  const downloaded: Downloaded[] = [];
  for (const pin of pins) {
    const values = [{ ref: resourceRef({ ...pin, ref: pin.commit }) }];
    const [sent] = (await client.call(pin.registry, DOWNLOAD_PLUGINS, { values })).contents;
    if (!sent) throw damaged(pin.registry);
    downloaded.push([pin, sent.compression === COMPRESSIONS.zstd ? await unpack(sent.content, options) : sent.content]);
  }
  return downloaded;
}

async function unpack(content: Uint8Array, { env }: OpenOptions): Promise<Uint8Array> {
  const name = "the registry's answer";
  const limit = new SizeLimit(name, env);
  const chunks: Uint8Array[] = [];
  for await (const chunk of decompress([content], { coding: "zstd" }, name)) {
    limit.count(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function downloadPolicies(pins: readonly Pin[], options: OpenOptions): Promise<Downloaded[]> {
  const client = new RegistryClient(options);
  return askInBatches(pins, async (registry, batch) => {
    const values = batch.map(({ commit }) => ({ ref: { id: commit } }));
    const { contents } = await client.call(registry, DOWNLOAD_POLICIES, { values });
    try {
      return contents.map(({ config }) => formatPolicyJson(config));
    } catch {
      // An option's value is decoded only now.
      throw damaged(registry);
    }
  });
}
