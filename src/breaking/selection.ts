// What a config asks of a comparison: its rules, their ignores, and how much it promises.
import type { File } from "../compiler/schema/model.js";
import type { BreakingConfig } from "../config/module-config.js";
import { extendCatalog } from "../config/rules/catalog.js";
import { isPathIgnored, type SelectedRule, selectRules, type WithExtras } from "../config/rules/select.js";
import { Failure } from "../system/failure.js";
import { BREAKING_CATALOG, EXACT_CATALOG, exactCatalogOf } from "./catalog.js";
import type { BreakingRule, Proof } from "./rule.js";

export interface BreakingSelection {
  /** The exact rules are always among them, since without `--exact` they warn. */
  readonly rules: ReadonlyMap<BreakingRule, SelectedRule<BreakingRule>>;
  readonly warnings: readonly string[];
  readonly promised: Proof["promised"];
  /** The IDs that `use` spells out. */
  readonly named: ReadonlySet<string>;
  ignores(rule: BreakingRule, file: File): boolean;
}

export function selectBreakingRules(config: WithExtras<BreakingConfig>): BreakingSelection {
  refuseExactIds(config);
  // Only buf's catalog decides which IDs a config may hold.
  const { warnings } = selectRules(BREAKING_CATALOG, config);
  const rules = new Map(selectRules(exactCatalogOf(config.version), config).rules.map((each) => [each.rule, each]));
  const named = new Set(config.use.map(({ id }) => id));
  function ignores(rule: BreakingRule, { path }: File): boolean {
    const selected = rules.get(rule);
    return selected === undefined || isPathIgnored(selected, path);
  }
  return { rules, warnings, named, promised: promiseOf(named), ignores };
}

function refuseExactIds({ use, except, ignoreOnly, extraRules }: WithExtras): void {
  const { rules } = extendCatalog(EXACT_CATALOG, extraRules);
  const references = [...use, ...except, ...ignoreOnly.map(({ rule }) => rule)];
  const refused = references.find(({ id }) => rules.some((rule) => rule.isExact && rule.id === id));
  if (!refused) return;
  throw new Failure(
    `${refused.place}: buf would refuse ${refused.id}, which follows its category; ` +
      'turn it off under "severity" or "ignore" in strop.yaml',
  );
}

/** A list of single rules says nothing of what may be given up, so it promises everything. */
function promiseOf(named: ReadonlySet<string>): Proof["promised"] {
  if (named.has("FILE") || named.has("PACKAGE") || named.has("CSR")) return "code";
  if (named.has("WIRE_JSON")) return "json";
  return named.has("WIRE") ? "wire" : "code";
}
