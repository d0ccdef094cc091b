import { type Asset, assetRef, ensureModule, getModules, type NewAsset } from "../../registry/assets.js";
import { damaged, type RegistryClient } from "../../registry/client.js";
import { type DatedPin, pinOf } from "../../registry/commits.js";
import { UPLOAD, UPLOAD_V1BETA1 } from "../../registry/upload-api.js";
import { Failure } from "../../system/failure.js";
import { compareText } from "../../system/util/compare-text.js";
import type { PushPlan } from "./plan.js";

export interface UploadOptions {
  /** Without any, the registry moves each module's default label. */
  readonly labels: readonly string[];
  /** Moves the default label as well as `labels`. */
  readonly addsDefaultLabel: boolean;
  readonly sourceControlUrl: string | undefined;
  /** How to create the modules that do not exist. */
  readonly create: NewAsset | undefined;
}

/** Sends all the modules in one request, and gives their commits in the plan's order. */
export async function upload(client: RegistryClient, plan: PushPlan, options: UploadOptions): Promise<DatedPin[]> {
  const { modules, deps } = plan;
  const names = modules.map(({ name }) => name);
  const registry = names[0]?.registry;
  if (registry === undefined) return [];
  const found: Asset[] = [];
  if (!options.create) found.push(...(await getModules(client, names)));
  else for (const name of names) found.push(...(await ensureModule(client, name, options.create)));

  const labels = new Set(options.labels.toSorted(compareText));
  if (options.addsDefaultLabel) labels.add(sharedLabel(found.map((module) => module.defaultLabelName)));
  const contents = modules.map(({ name, files }) => ({
    moduleRef: assetRef(name),
    files: [...files].map(([path, content]) => ({ path, content })),
    scopedLabelRefs: [...labels].map((label) => ({ name: label })),
    sourceControlUrl: options.sourceControlUrl,
  }));
  const { commits } = await (deps.every((pin) => pin.registry === registry)
    ? client.call(registry, UPLOAD, { contents, depCommitIds: deps.map(({ commit }) => commit) })
    : client.call(registry, UPLOAD_V1BETA1, {
        contents,
        depRefs: deps.map((pin) => ({ commitId: pin.commit, registry: pin.registry })),
      }));
  return names.map((name, index) => {
    const commit = commits[index];
    if (!commit) throw damaged(registry);
    return pinOf(name, commit, "b5");
  });
}

function sharedLabel(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  if (distinct.length === 1 && distinct[0]) return distinct[0];
  throw new Failure(`--tag needs the modules to have one default label, not ${distinct.join(" and ")}; use --label`);
}
