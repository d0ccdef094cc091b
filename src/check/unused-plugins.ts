import type { Catalog } from "./catalog.js";
import type { SettingsWithExtras } from "./select.js";
import { runsPlugins, selectRules } from "./select.js";

/** For each plugin that has rules of this kind, but runs none of them and is named by no `use` of either kind. */
export function unusedPluginWarnings(catalog: Catalog, modules: readonly SettingsWithExtras[]): string[] {
  const warnings = modules.flatMap(({ [catalog.kind]: config }) => {
    if (!runsPlugins(config)) return [];
    const related = modules.flatMap(({ lint, breaking }) => (lint.policy === config.policy ? [lint, breaking] : []));
    const used = new Set([
      ...selectRules(catalog, config).rules.map(({ rule }) => rule.id),
      ...related.flatMap(({ use }) => use.map(({ id }) => id)),
    ]);
    return (config.extraRules ?? []).flatMap(({ kind, rules, plugin }) => {
      if (!plugin || kind !== catalog.kind || rules.length === 0 || plugin.ids.some((id) => used.has(id))) return [];
      const ids = rules.map(({ id }) => id).join(", ");
      return `${plugin.place}: no ${kind} rule of the plugin "${plugin.name}" is selected; "use" can name ${ids}`;
    });
  });
  return [...new Set(warnings)];
}
