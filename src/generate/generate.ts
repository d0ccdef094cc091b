import { join, resolve } from "node:path";
import type { GenConfig, GenInput, GenPlugin } from "../config/gen/gen-config.js";
import { filterSchema } from "../image/filter/filter.js";
import type { Schema } from "../schema/model.js";
import type { BuiltInput } from "../workspace/build.js";
import { applyManagedMode } from "./managed/managed.js";
import { type Changes, planChanges } from "./output/changes.js";
import type { Outputs } from "./output/outputs.js";
import type { PluginRequest } from "./plugin.js";
import { openPlugin } from "./plugins/open.js";
import { planRequests } from "./requests.js";
import { type RunOptions, runPlugins } from "./run-plugins.js";
import { sourcesOnDisk } from "./sources.js";

export interface GenerateOptions extends RunOptions {
  /** The folder that is put before every `out`. */
  readonly base: string | undefined;
  /** The template's path, if it is a file. */
  readonly templatePath: string;
  /** Gives a new schema each time, because managed mode writes to it. */
  build(input: GenInput): Promise<BuiltInput>;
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
    plugin: openPlugin(config, options),
    out: resolve(cwd, base === undefined || base === "." ? config.out : join(base, config.out)),
  }));
  const outputs: Outputs = new Map();
  let sources = [resolve(cwd, options.templatePath)];
  for (const input of template.inputs) {
    const { schema: compiled, workspace } = await options.build(input);
    const schema = filterSchema(compiled, input);
    if (managed.enabled) applyManagedMode(schema, managed);
    if (template.clean) sources = sources.concat(sourcesOnDisk(input.reference, workspace, cwd));
    const jobs = steps.map(({ config, ...step }) => ({ ...step, requests: requestsFor(config, schema) }));
    // A later input's file replaces an earlier one's, as inputs often share imports.
    for (const [path, entry] of await runPlugins(jobs, options)) outputs.set(path, entry);
  }
  const outs = steps.map(({ out }) => out);
  return planChanges(outputs, { cwd, outs, clean: template.clean ? { sources } : undefined });
}

function requestsFor(plugin: GenPlugin, schema: Schema): PluginRequest[] {
  const strategy = plugin.strategy ?? (plugin.kind === "remote" ? "all" : "directory");
  return planRequests(filterSchema(schema, plugin), { ...plugin, strategy, parameter: plugin.options.join(",") });
}
