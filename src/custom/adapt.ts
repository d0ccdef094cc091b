import { BREAKING_CATALOG } from "../breaking/catalog.js";
import type { Catalog, ExtraRules, RuleInfo } from "../check/catalog.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import { breakingRuleFrom } from "./breaking-rule.js";
import type { CustomRule } from "./exported-rules.js";
import { guardFor, type RuleModule } from "./guard.js";
import { lintRuleFrom } from "./lint-rule.js";

/** A custom rule in the shape of the built-in ones. `given` overrides its options. */
export function adaptRule(rule: CustomRule, module: RuleModule, given: CustomRule["options"]): ExtraRules {
  const { id, kind = "lint", purpose, rationale = "" } = rule;
  const catalog: Catalog = kind === "lint" ? LINT_CATALOG : BREAKING_CATALOG;
  const ids = (rule.categories ?? []).map(
    (each) => catalog.categories.find(({ id }) => id === each)?.replacedBy ?? each,
  );
  const ownIds = ids.filter((each) => !catalog.categories.some(({ id }) => id === each));
  // Without a word from the rule, a built-in category decides.
  const isDefault = rule.isDefault ?? (ownIds.length === ids.length || undefined);
  const categories = { v1beta1: ids, v1: ids, v2: ids };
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
