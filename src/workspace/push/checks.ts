// Pushing a check plugin or a policy.
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { Pin } from "../../config/buf-lock.js";
import { CHECK_DIGEST_TYPES, type CheckKind } from "../../config/buf-lock.js";
import { readPlugin } from "../../config/buf-yaml.js";
import type { ModuleName, PluginConfig } from "../../config/module-config.js";
import { parseModuleName, parseModuleReference } from "../../config/module-name.js";
import { encodeOptions } from "../../config/plugin-options.js";
import { readPolicyFile } from "../../config/policy-yaml.js";
import { type AssetCommit, assetRef, createAsset, type NewAsset } from "../../registry/assets.js";
import { COMPRESSIONS, type PolicyMessage, UPLOAD_PLUGINS, UPLOAD_POLICIES } from "../../registry/check-api.js";
import { damaged, type RegistryClient } from "../../registry/client.js";
import { checkedPin } from "../../registry/commits.js";
import { isRefusal } from "../../registry/refusal.js";
import { blamedOn, Failure } from "../../system/failure.js";
import { compareText } from "../../system/util/compare-text.js";
import type { Sparse, ValueOf } from "../../system/util/declare-message.js";

export interface CheckPush {
  /** Without any, the registry moves the default label. */
  readonly labels: readonly string[];
  /** How to create it, if it does not exist. */
  readonly create: NewAsset | undefined;
}

type Message = ValueOf<typeof PolicyMessage>;

export async function pushPlugin(
  client: RegistryClient,
  name: ModuleName,
  wasm: Uint8Array,
  options: CheckPush & { readonly sourceControlUrl: string | undefined },
): Promise<Pin> {
  const { Zstd } = await import("@hpcc-js/wasm-zstd");
  const content = (await Zstd.load()).compress(wasm);
  const upload = { compression: COMPRESSIONS.zstd, content, sourceControlUrl: options.sourceControlUrl };
  const target = await prepare(client, "plugin", name, options);
  const { commits } = await client.call(name.registry, UPLOAD_PLUGINS, { contents: [{ ...target, ...upload }] });
  return pinOf("plugin", name, commits);
}

export async function pushPolicy(client: RegistryClient, source: SourceFile, options: CheckPush): Promise<Pin> {
  const file = readPolicyFile(source);
  const name = parseModuleName(file.value.name ?? "");
  if (!name) throw file.get("name").failure('to be pushed, a policy needs a "name" of the form registry/owner/name');
  const plugins = file.get("plugins").items().map(readPlugin);
  const config = {
    lint: sectionMessage(file.value.lint),
    breaking: sectionMessage(file.value.breaking),
    plugins: plugins
      .sort((a, b) => compareText(a.command[0] ?? "", b.command[0] ?? ""))
      .map((plugin) => pluginMessage(plugin, name.registry)),
  };
  const target = await prepare(client, "policy", name, options);
  const { commits } = await client.call(name.registry, UPLOAD_POLICIES, { contents: [{ ...target, config }] });
  return pinOf("policy", name, commits);
}

/** A section's keys are the message's, in another case. */
function sectionMessage(section: object = {}): Sparse<Message["lint"] & Message["breaking"]> {
  const given = Object.entries(section).filter(([, value]) => value);
  return Object.fromEntries(
    given.map(([key, value]) => [
      key.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
      Array.isArray(value) ? value.toSorted(compareText) : value,
    ]),
  );
}

function pluginMessage(
  { command: [written = "", ...args], options, place }: PluginConfig,
  registry: string,
): Sparse<Message["plugins"][number]> {
  try {
    const reference = parseModuleReference(written);
    if (reference?.registry !== registry) throw new Failure(`a pushed policy can have only plugins from ${registry}`);
    const { owner, name: plugin, ref } = reference;
    return { name: { owner, plugin, ref }, options: encodeOptions(options), args };
  } catch (error) {
    throw blamedOn(`${place}: plugin "${written}"`, error);
  }
}

/** Creates it if that is asked for, and gives the part of an upload that says where it goes. */
async function prepare(
  client: RegistryClient,
  kind: CheckKind,
  name: ModuleName,
  { labels, create }: CheckPush,
): Promise<{ ref: ReturnType<typeof assetRef>; labels: { name: string }[] }> {
  try {
    if (create) await createAsset(client, kind, name, create);
  } catch (error) {
    if (!isRefusal(error, "already_exists")) throw error;
  }
  return { ref: assetRef(name), labels: [...new Set(labels)].sort(compareText).map((label) => ({ name: label })) };
}

function pinOf(kind: CheckKind, name: ModuleName, [commit]: readonly AssetCommit[]): Pin {
  if (!commit) throw damaged(name.registry);
  return checkedPin(name, commit, CHECK_DIGEST_TYPES[kind]);
}
