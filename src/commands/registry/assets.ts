// The commands about a module, a plugin or a policy as a whole.
import type { ModuleName } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { ASSET_APIS, type AssetKind, STATES, VISIBILITIES } from "../../registry/asset-api.js";
import { type Asset, assetRef, createAsset } from "../../registry/assets.js";
import type { Command } from "../frame/command.js";
import { choiceFlag, type Flag, stringFlag } from "../frame/flags.js";
import { UsageFailure } from "../frame/parse.js";
import { confirmDeletion, DELETE_FLAGS, DESCRIPTION_FLAGS, registryCommand } from "./define.js";
import { exactTime, FORMAT_FLAGS, jsonLine, shortTime, table } from "./print.js";
import { assetForm } from "./subjects.js";

const DEFAULT_LABEL = "main";
const STATE_NAMES = ["UNSPECIFIED", "ACTIVE", "DEPRECATED"].map((name) => `MODULE_STATE_${name}`);

export function create(kind: AssetKind): Command {
  const labelHelp = kind === "module" ? `The label that a push moves (${DEFAULT_LABEL} by default)` : "Has no effect";
  return registryCommand({
    about: assetForm(kind),
    flags: {
      visibility: visibilityFlag("Who sees it (private by default)"),
      defaultLabelName: stringFlag("name", labelHelp),
      ...(kind === "plugin" && { type: choiceFlag("type", ["check"], "What the plugin is for (required)") }),
      ...FORMAT_FLAGS,
    },
    async run(name, flags, { client, context }) {
      const { visibility = "private", defaultLabelName: defaultLabel = DEFAULT_LABEL } = flags;
      if (kind === "plugin" && !flags.type) throw new UsageFailure("a plugin needs --type check");
      if (kind !== "module" && defaultLabel !== DEFAULT_LABEL)
        context.log.warn(`--default-label-name has no effect: a ${kind} cannot choose its default label`);
      const created = await createAsset(client, kind, name, { visibility, defaultLabel });
      return [flags.format === "json" ? asJson(kind, name, created) : `Created ${formatModuleName(name)}.`];
    },
  });
}

export function info(kind: AssetKind): Command {
  return registryCommand({
    about: assetForm(kind),
    flags: FORMAT_FLAGS,
    async run(name, { format }, { call, only }) {
      const asset = only((await call(ASSET_APIS[kind].get, { refs: [assetRef(name)] })).assets);
      if (format === "json") return [asJson(kind, name, asset)];
      return table({ Name: formatModuleName(name), "Create Time": shortTime(asset.createTime) });
    },
  });
}

export function remove(kind: AssetKind): Command {
  return registryCommand({
    details: "Its commits and labels go with it. You are asked to type its name first.",
    about: assetForm(kind),
    flags: DELETE_FLAGS,
    async run(name, { force }, remote) {
      if (!force) await confirmDeletion(kind, name.name, remote);
      await remote.call(ASSET_APIS[kind].delete, { refs: [assetRef(name)] });
      return [`Deleted ${formatModuleName(name)}.`];
    },
  });
}

export function update(kind: AssetKind): Command {
  return registryCommand({
    details: "A setting without a flag stays as it is.",
    about: assetForm(kind),
    flags: {
      visibility: visibilityFlag("Who sees it"),
      ...DESCRIPTION_FLAGS,
      ...(kind === "policy" && { url: { ...DESCRIPTION_FLAGS.url, description: "Has no effect" } }),
      ...(kind === "module" && { defaultLabelName: stringFlag("name", "The label that a push moves") }),
    },
    async run(name, { visibility, description, url, defaultLabelName }, { call, context }) {
      if (kind === "policy" && url !== undefined) context.log.warn("--url has no effect: a policy has no URL");
      const change = {
        ref: assetRef(name),
        visibility: visibility && VISIBILITIES[visibility],
        description,
        url: kind === "policy" ? undefined : url,
        defaultLabelName,
      };
      await call(ASSET_APIS[kind].update, { values: [change] });
      return [`Updated ${formatModuleName(name)}.`];
    },
  });
}

export function setModuleState(state: keyof typeof STATES, done: string): Command {
  return registryCommand({
    about: assetForm("module"),
    flags: {},
    async run(name, _flags, { call }) {
      await call(ASSET_APIS.module.update, { values: [{ ref: assetRef(name), state: STATES[state] }] });
      return [done];
    },
  });
}

/** An empty value counts as none, as in buf. */
function visibilityFlag(description: string): Flag<keyof typeof VISIBILITIES | undefined> {
  const flag = choiceFlag("visibility", ["public", "private"], description);
  return { ...flag, parse: (text, previous) => (text === "" ? undefined : flag.parse(text, previous)) };
}

function asJson(kind: AssetKind, { registry, owner, name }: ModuleName, asset: Asset): string {
  return jsonLine({
    ...{ id: asset.id, remote: registry, owner, name },
    create_time: exactTime(asset.createTime),
    state: kind === "module" && (STATE_NAMES[asset.state] ?? String(asset.state)),
    default_label_name: asset.defaultLabelName,
  });
}
