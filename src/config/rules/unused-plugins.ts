import type { Catalog } from "./catalog.js";
import type { SettingsWithExtras } from "./select.js";
import { runsPlugins, selectRules } from "./select.js";

/** For each plugin that has rules of this kind, but runs none of them and is named by no `use` of either kind. */
export function unusedPluginWarnings(catalog: Catalog, modules: readonly SettingsWithExtras[]): string[] {
  const usedByPolicy = new Map<string | undefined, Set<string>>();
  for (const { lint, breaking } of modules) {
    const ids = usedByPolicy.get(lint.policy) ?? new Set();
    for (const { id } of [...lint.use, ...breaking.use]) ids.add(id);
    usedByPolicy.set(lint.policy, ids);
  }
  const warnings = modules.flatMap(({ [catalog.kind]: config }) => {
    if (!runsPlugins(config)) return [];
    const used = new Set([
      ...selectRules(catalog, config).rules.map(({ rule }) => rule.id),
      ...(usedByPolicy.get(config.policy) ?? []),
    ]);
    return (config.extraRules ?? []).flatMap(({ kind, rules, plugin }) => {
      if (!plugin || kind !== catalog.kind || rules.length === 0 || plugin.ids.some((id) => used.has(id))) return [];
      const ids = rules.map(({ id }) => id).join(", ");
      return `${plugin.place}: no ${kind} rule of the plugin "${plugin.name}" is selected; "use" can name ${ids}`;
    });
  });
  return [...new Set(warnings)];
}
