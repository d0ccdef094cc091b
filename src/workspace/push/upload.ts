import type { ModuleName } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { askInBatches } from "../../registry/batches.js";
import { damaged, type RegistryClient } from "../../registry/client.js";
import { type DatedPin, pinOf } from "../../registry/commits.js";
import { GET_MODULES } from "../../registry/module-api.js";
import { RegistryFailure } from "../../registry/refusal.js";
import { CREATE_MODULES, UPLOAD, UPLOAD_V1BETA1, VISIBILITIES } from "../../registry/upload-api.js";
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
  readonly create: NewModule | undefined;
}

interface NewModule {
  readonly visibility: keyof typeof VISIBILITIES;
  readonly defaultLabel: string | undefined;
}

/** Sends all the modules in one request, and gives their commits in the plan's order. */
export async function upload(client: RegistryClient, plan: PushPlan, options: UploadOptions): Promise<DatedPin[]> {
  const { modules, deps } = plan;
  const names = modules.map(({ name }) => name);
  const registry = names[0]?.registry;
  if (registry === undefined) return [];
  const defaultLabels: string[] = [];
  if (!options.create) defaultLabels.push(...(await defaultLabelsOf(client, names)));
  else for (const name of names) defaultLabels.push(...(await ensureModule(client, name, options.create)));

  const labels = new Set(options.labels.toSorted(compareText));
  if (options.addsDefaultLabel) labels.add(sharedLabel(defaultLabels));
  const contents = modules.map(({ name, files }) => ({
    moduleRef: refOf(name),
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

async function defaultLabelsOf(client: RegistryClient, names: readonly ModuleName[]): Promise<string[]> {
  const answers = await askInBatches(names, async (registry, batch) => {
    try {
      return (await client.call(registry, GET_MODULES, { moduleRefs: batch.map(refOf) })).modules;
    } catch (error) {
      if (hasCode(error, "not_found"))
        error.message += ` (looking up ${batch.map(formatModuleName).join(", ")}); --create makes a new module`;
      throw error;
    }
  });
  return answers.map(([, { defaultLabelName }]) => defaultLabelName);
}

/** Gives its default label. It looks first, since one may be allowed to push to a module but not to create any. */
async function ensureModule(client: RegistryClient, module: ModuleName, settings: NewModule): Promise<string[]> {
  try {
    return await defaultLabelsOf(client, [module]);
  } catch (error) {
    if (!hasCode(error, "not_found")) throw error;
  }
  const { registry, owner, name } = module;
  const visibility = VISIBILITIES[settings.visibility];
  const values = [{ ownerRef: { name: owner }, name, visibility, defaultLabelName: settings.defaultLabel }];
  try {
    return (await client.call(registry, CREATE_MODULES, { values })).modules.map((each) => each.defaultLabelName);
  } catch (error) {
    // Another push got there first.
    if (hasCode(error, "already_exists")) return defaultLabelsOf(client, [module]);
    if (error instanceof Failure) error.message += ` (creating ${formatModuleName(module)})`;
    throw error;
  }
}

function sharedLabel(labels: readonly string[]): string {
  const distinct = [...new Set(labels)];
  if (distinct.length === 1 && distinct[0]) return distinct[0];
  throw new Failure(`--tag needs the modules to have one default label, not ${distinct.join(" and ")}; use --label`);
}

function refOf({ owner, name }: ModuleName): { name: { owner: string; module: string } } {
  return { name: { owner, module: name } };
}

function hasCode(error: unknown, code: string): error is RegistryFailure {
  return error instanceof RegistryFailure && error.code === code;
}
