import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import type { ConfigVersion } from "../../config/module-config.js";
import type { Catalog, ExtraRules, RuleInfo } from "../../config/rules/catalog.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import type { Workspace } from "../../workspace/workspace.js";
import { breakingRuleFrom } from "./breaking-rule.js";
import type { CustomRule } from "./exported-rules.js";
import { type Guard, guardFor, type RuleModule } from "./guard.js";
import { lintRuleFrom } from "./lint-rule.js";
import { OptionReads } from "./option-reads.js";

/** A custom rule in the shape of the built-in ones. `given` overrides its options. */
export function adaptRule(
  rule: CustomRule,
  module: RuleModule,
  given: CustomRule["options"],
  workspace: Workspace,
): ExtraRules {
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
  const reads = new OptionReads();
  const guarded = guardFor(module, id);
  const guard: Guard = (subject, callback) => reads.during(subject, () => guarded(subject, callback));
  const adapted =
    rule.kind === "breaking" ? breakingRuleFrom(rule, info, options, guard) : lintRuleFrom(rule, info, options, guard);
  const warnings = (): string[] =>
    reads.undefinedIn(workspace).map((option) => `${module.displayPath}: the rule ${id} reads ${option}`);
  return { kind, rules: [adapted], categories: ownIds.map((each) => ({ id: each })), warnings };
}

/** A built-in rule is absent from a version that it leaves out. A user's rule must not go quiet like that. */
function categoriesIn({ categories = [] }: CustomRule, version: ConfigVersion): readonly string[] {
  if ("length" in categories) return categories;
  return categories[version] ?? categories.v2 ?? categories.v1 ?? categories.v1beta1 ?? [];
}
