import { PLUGIN_VERSION } from "../../config/gen/plugins.js";
import type { ModuleReference } from "../../config/module-config.js";
import { formatModuleName } from "../../config/module-name.js";
import { GET_GENERATOR, GET_SDK_INFO, GET_SDK_VERSION } from "../../registry/sdk-api.js";
import { Failure } from "../../system/failure.js";
import { defineCommand } from "../frame/command.js";
import type { Context } from "../frame/context.js";
import { type FlagValues, stringFlag } from "../frame/flags.js";
import { UsageFailure } from "../frame/parse.js";
import { connect, printLines, type Remote } from "./define.js";
import { exactTime, FORMAT_FLAGS, jsonLine } from "./print.js";
import { assetForm, readSubject } from "./subjects.js";

const FLAGS = {
  module: stringFlag("reference", "The module, as registry/owner/module[:ref] (required)"),
  plugin: stringFlag("reference", "The generator, as registry/owner/plugin[:version] (required)"),
};

interface Sdk {
  readonly module: ModuleReference;
  readonly plugin: ModuleReference & { readonly version: string | undefined };
  readonly remote: Remote;
}

export const info = defineCommand({
  details: "A module without a reference, or a plugin without a version, means the latest, or the one in --version.",
  flags: { ...FLAGS, version: stringFlag("version", "The SDK's own version"), ...FORMAT_FLAGS },
  async run(_args, flags, context): Promise<number> {
    const { remote, ...asked } = readSdk(flags, context);
    const { module, plugin, version } = await remote.call(GET_SDK_INFO, { ...asked, version: flags.version });
    const { createTime, ...commit } = module;
    const json = { module: { ...commit, commit_create_time: exactTime(createTime) }, plugin, version };
    const text = [
      ...["Module", `Owner:  ${module.owner}`, `Name:   ${module.name}`, `Commit: ${module.commit}`, ""],
      ...["Plugin", `Owner:    ${plugin.owner}`, `Name:     ${plugin.name}`, `Version:  ${plugin.version}`],
      ...[`Revision: ${plugin.revision}`, "", `Version: ${version}`],
    ];
    return printLines(flags.format === "json" ? [jsonLine(json)] : text, context);
  },
});

export const version = defineCommand({
  details: "It is spelled as the package manager of the plugin's language takes it.",
  flags: FLAGS,
  async run(_args, flags, context): Promise<number> {
    const { module, plugin, remote } = readSdk(flags, context);
    const method = GET_SDK_VERSION.get((await remote.call(GET_GENERATOR, plugin)).plugin.ecosystem);
    if (!method) throw new Failure(`${formatModuleName(plugin)} generates no SDK for a package manager`);
    return printLines([(await remote.call(method, { plugin, module })).version], context);
  },
});

function readSdk(flags: FlagValues<typeof FLAGS>, context: Context): Sdk {
  if (!flags.module || !flags.plugin) throw new UsageFailure("an SDK is named by both --module and --plugin");
  const module = readSubject(assetForm("module", "[:ref]"), flags.module);
  const plugin = readSubject(assetForm("plugin", "[:ref]"), flags.plugin);
  if (plugin.ref !== undefined && !PLUGIN_VERSION.test(plugin.ref))
    throw new UsageFailure(`the plugin's version "${plugin.ref}" must be like v1.2.3`);
  if (module.registry !== plugin.registry) throw new UsageFailure("the module and the plugin must be on one registry");
  const remote = connect(module.registry, `${flags.module} with ${flags.plugin}`, context);
  return { module, plugin: { ...plugin, version: plugin.ref }, remote };
}
