// While a workspace's own rules are not loaded, its configs still name them.
import { CATALOGS } from "../../check/report/explain.js";
import { FORMAT } from "../../compiler/source/diagnostic.js";
import type { ExtraRules, RuleInfo } from "../../config/rules/catalog.js";
import { hasPlugins, readPolicies } from "../../workspace/policies.js";
import type { Workspace } from "../../workspace/workspace.js";

export function hasOwnRules(workspace: Workspace): boolean {
  return hasPlugins(workspace) || Boolean(workspace.settings?.value.rules?.length);
}

/** A rule that checks nothing, for each ID in the configs that is not built in. */
export function standInRules(workspace: Workspace): ExtraRules[] {
  const holders = [...workspace.modules.map(({ config }) => config), ...readPolicies(workspace)];
  const named = holders
    .flatMap(({ lint, breaking }) => [lint, breaking])
    .flatMap(({ use, except, ignoreOnly }) => [...use, ...except, ...ignoreOnly.map(({ rule }) => rule)]);
  const ids = new Set([...named.map(({ id }) => id), ...Object.keys(workspace.settings?.value.severity ?? {})]);
  for (const { id } of CATALOGS.flatMap(({ rules, categories }) => [...rules, ...categories])) ids.delete(id);
  ids.delete(FORMAT);
  const rules = Array.from(ids, standIn);
  const policies = new Set(holders.map(({ lint }) => lint.policy));
  return [...policies].flatMap((policy) => CATALOGS.map(({ kind }) => ({ kind, rules, categories: [], policy })));
}

/** No walk calls a plugin's rule. */
function standIn(id: string): RuleInfo {
  const categories = { v1beta1: [], v1: [], v2: [] };
  return { id, categories, purpose: "", rationale: "", isDefault: false, plugin: "not loaded" };
}
