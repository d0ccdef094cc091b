import { BREAKING_CATALOG } from "../breaking/catalog.js";
import type { Catalog, ExtraRules, RuleInfo } from "../check/catalog.js";
import type { ConfigVersion } from "../config/module-config.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import { breakingRuleFrom } from "./breaking-rule.js";
import type { CustomRule } from "./exported-rules.js";
import { guardFor, type RuleModule } from "./guard.js";
import { lintRuleFrom } from "./lint-rule.js";

/** A custom rule in the shape of the built-in ones. `given` overrides its options. */
export function adaptRule(rule: CustomRule, module: RuleModule, given: CustomRule["options"]): ExtraRules {
  const { id, kind = "lint", purpose, rationale = "" } = rule;
  const catalog: Catalog = kind === "lint" ? LINT_CATALOG : BREAKING_CATALOG;
  const idsIn = (version: ConfigVersion): string[] =>
    categoriesIn(rule, version).map((each) => catalog.categories.find(({ id }) => id === each)?.replacedBy ?? each);
  const categories = { v1beta1: idsIn("v1beta1"), v1: idsIn("v1"), v2: idsIn("v2") };
  const ids = [...new Set(Object.values(categories).flat())];
  const ownIds = ids.filter((each) => !catalog.categories.some(({ id }) => id === each));
  // Without a word from the rule, a built-in category decides.
  const isDefault = rule.isDefault ?? (ownIds.length === ids.length || undefined);
  const info: RuleInfo = {
    id,
    purpose: purpose.trim().replace(/\s+/g, " "),
    rationale,
    categories,
    isDefault,
    isCustom: true,
  };
  const options = Object.freeze({ ...rule.options, ...given });
  const guard = guardFor(module, id);
  const adapted =
    rule.kind === "breaking" ? breakingRuleFrom(rule, info, options, guard) : lintRuleFrom(rule, info, options, guard);
  return { kind, rules: [adapted], categories: ownIds.map((each) => ({ id: each })) };
}

/** A built-in rule is absent from a version that it leaves out. A user's rule must not go quiet like that. */
function categoriesIn({ categories = [] }: CustomRule, version: ConfigVersion): readonly string[] {
  if ("length" in categories) return categories;
  return categories[version] ?? categories.v2 ?? categories.v1 ?? categories.v1beta1 ?? [];
}
