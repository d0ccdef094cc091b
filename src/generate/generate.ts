import { join, resolve } from "node:path";
import type { Schema } from "../compiler/schema/model.js";
import type { GenConfig, GenInput, GenPlugin } from "../config/gen/gen-config.js";
import type { BuiltInput } from "../engine/inputs.js";
import { filterSchema } from "../image/filter/filter.js";
import { cacheFolder } from "../system/cache/folder.js";
import { referenceFrom } from "../workspace/input/parse-reference.js";
import type { Reference } from "../workspace/input/reference.js";
import { reuseFor } from "./cache/settings.js";
import { excludedImportWarnings } from "./excluded-imports.js";
import { withManagedOptions } from "./managed/managed.js";
import { UnmatchedRules } from "./managed/unmatched.js";
import { type Changes, planChanges } from "./output/changes.js";
import type { Outputs } from "./output/outputs.js";
import { findOwnSettings } from "./own-settings.js";
import type { Plugin, PluginRequest } from "./plugin.js";
import { openPlugin } from "./plugins/open.js";
import { planRequests } from "./requests.js";
import { type RunOptions, runPlugins } from "./run-plugins.js";
import { sourcesOnDisk } from "./sources.js";

export interface GenerateOptions extends RunOptions {
  /** The folder that is put before every `out`. */
  readonly base: string | undefined;
  /** The template's path, if it is a file. */
  readonly templatePath: string;
  readonly offline: boolean;
  readonly noCache: boolean;
  build(reference: string | Reference, input: GenInput): Promise<BuiltInput>;
}

/** Runs every plugin on every input, and works out what must change on disk. It changes nothing itself. */
export async function generate(template: GenConfig, options: GenerateOptions): Promise<Changes> {
  const { cwd, base } = options;
  const { managed } = template;
  if (!managed.enabled && managed.disable.length + managed.override.length > 0) {
    options.warn("managed mode has settings, which do nothing because it is not enabled");
  }
  const steps = template.plugins.map((config) => ({
    config,
    name: config.name,
    // Where a remote plugin runs depends on the input.
    local: config.kind === "remote" ? undefined : openPlugin(config, options),
    out: resolve(cwd, base === undefined || base === "." ? config.out : join(base, config.out)),
  }));
  const responseFolder = options.noCache ? undefined : cacheFolder(options.env, cwd, "strop", "responses");
  const unmatched = new UnmatchedRules(managed);
  const outputs: Outputs = new Map();
  let sources = [resolve(cwd, options.templatePath)];
  for (const input of template.inputs) {
    const given = input.reference;
    const reference = typeof given === "string" ? given : referenceFrom(given.location, given.options);
    const built = await options.build(reference, input);
    const { schema: compiled, workspace } = built;
    unmatched.see(built);
    const filtered = filterSchema(compiled, input);
    const schema = managed.enabled ? withManagedOptions(filtered, managed) : filtered;
    if (template.plugins.some(({ includeImports }) => !includeImports)) {
      const targets = filtered.files.filter(({ isImport }) => !isImport);
      for (const warning of excludedImportWarnings(targets, workspace)) options.warn(warning);
    }
    if (template.clean) sources = sources.concat(sourcesOnDisk(reference, workspace, cwd));
    const own = findOwnSettings(workspace, options);
    const remote = steps.every(({ local }) => local)
      ? undefined
      : (await import("./remote/open.js")).openRemotePlugins(template.plugins, workspace, own, options);
    const requestsFor = requestPlanner(schema);
    const jobs = steps.map(({ config, local, ...step }) => ({
      ...step,
      plugin: (local ?? remote?.get(config)) as Plugin,
      requests: requestsFor(config),
      reuse: reuseFor(config, input, own, responseFolder),
    }));
    // A later input's file replaces an earlier one's, as inputs often share imports.
    for (const [path, entry] of await runPlugins(jobs, options)) outputs.set(path, entry);
  }
  for (const warning of unmatched.warnings()) options.warn(warning);
  const outs = steps.map(({ out }) => out);
  return planChanges(outputs, { cwd, outs, clean: template.clean ? { sources } : undefined });
}

/** Plugins with the same type filter get the same files, which are then encoded once, and sent to a registry once. */
function requestPlanner(schema: Schema): (plugin: GenPlugin) => PluginRequest[] {
  const byFilter = new Map<string, Schema>();
  return (plugin) => {
    const filter = JSON.stringify([plugin.types.toSorted(), plugin.excludeTypes.toSorted()]);
    const filtered = byFilter.get(filter) ?? filterSchema(schema, plugin);
    byFilter.set(filter, filtered);
    const strategy = plugin.strategy ?? (plugin.kind === "remote" ? "all" : "directory");
    return planRequests(filtered, { ...plugin, strategy, parameter: plugin.options.join(",") });
  };
}
