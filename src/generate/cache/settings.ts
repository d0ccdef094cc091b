// `generate.cache` of strop.yaml: which plugins' responses may be kept.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { GenInput, GenPlugin } from "../../config/gen/gen-config.js";
import type { Setting } from "../../config/setting.js";
import type { OwnSettings } from "../own-settings.js";
import type { PluginReuse } from "../plugin.js";

/** For one plugin on one input. Without a folder, nothing is stored. Of the settings, the last that names it counts. */
export function reuseFor(
  plugin: GenPlugin,
  input: GenInput,
  own: readonly OwnSettings[],
  cacheFolder: string | undefined,
): PluginReuse {
  const entries = own.flatMap(({ settings, folder }) => {
    const listed = settings.get("generate").get("cache");
    return Object.hasOwn(listed.value ?? {}, plugin.name) ? { entry: listed.get(plugin.name), folder } : [];
  });
  const { entry, folder = "" } = entries.at(-1) ?? {};
  if (entry?.value === false) return {};
  const vouched = entry && vouchedPaths(entry, folder);
  if (cacheFolder === undefined) return { staysWarm: true };
  const { reference } = input;
  const scope = JSON.stringify([plugin, input, typeof reference === "string" ? [] : [...reference.options]]);
  return { staysWarm: true, cache: { folder: cacheFolder, scope, vouched } };
}

/** A misspelt path would never change, and so keep responses for ever. */
function vouchedPaths(entry: Setting<boolean | readonly string[] | undefined>, folder: string): string[] {
  return (entry as Setting<readonly string[]>).items().map((item) => {
    const path = resolve(folder, item.value);
    if (!existsSync(path)) throw item.failure(`"${item.value}" does not exist`);
    return path;
  });
}
