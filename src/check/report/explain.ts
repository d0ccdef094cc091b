// A rule or a category, in words for a terminal.
import { BREAKING_CATALOG, EXACT_CATALOG } from "../../breaking/catalog.js";
import { victimsOf } from "../../breaking/finding.js";
import type { BreakingRule } from "../../breaking/rule.js";
import { GENERATE } from "../../compiler/source/diagnostic.js";
import {
  type Catalog,
  type Category,
  CONFIG_VERSIONS,
  type ExtraRules,
  entriesOf,
  extendCatalog,
} from "../../config/rules/catalog.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import type { Example, LintRule } from "../../lint/rule.js";
import { Failure } from "../../system/failure.js";
import { didYouMean } from "../../system/util/nearest.js";
import { OTHER_TYPES } from "./other-types.js";
import { formatListing } from "./rule-listing.js";

type Rule = LintRule | BreakingRule;

export const CATALOGS: readonly Catalog<Rule>[] = [LINT_CATALOG, EXACT_CATALOG];
const NEWEST_FIRST = CONFIG_VERSIONS.toReversed();
export const EXAMPLE_HEADINGS = { before: "Before", bad: "Reported", good: "Accepted" } as const;

export function isBuiltIn(written: string): boolean {
  const id = asId(written);
  // A custom rule may have this ID, or that of an exact rule.
  return (OTHER_TYPES.has(id) && id !== GENERATE) || idsIn([LINT_CATALOG, BREAKING_CATALOG]).includes(id);
}

/** Takes the ID in any case. */
export function explain(written: string, extras: readonly ExtraRules[] = []): string {
  const id = asId(written);
  const catalogs = CATALOGS.map((catalog) => extendCatalog(catalog, extras));
  for (const catalog of catalogs) {
    const rule = catalog.rules.find((each) => each.id === id);
    if (rule) return explainRule(catalog, rule);
    const category = catalog.categories.find((each) => each.id === id);
    if (category) return explainCategory(catalog, category);
  }
  const other = OTHER_TYPES.get(id);
  if (other) return paragraphs(id, `${other.purpose} ${other.rationale}`);
  const advice =
    didYouMean(id, idsIn(catalogs)) || '; "strop config ls-lint-rules" and "strop config ls-breaking-rules" list them';
  throw new Failure(`${JSON.stringify(written)} is not a rule or category${advice}`);
}

function asId(written: string): string {
  return written.toUpperCase().replaceAll("-", "_");
}

function idsIn(catalogs: readonly Catalog[]): string[] {
  return catalogs.flatMap(({ rules, categories }) => [...rules, ...categories].map((each) => each.id));
}

function explainRule(catalog: Catalog<Rule>, rule: Rule): string {
  const memberships = NEWEST_FIRST.flatMap((version) => {
    const entry = entriesOf(catalog, version).find((each) => each.rule === rule);
    const ids = entry?.categories.filter(({ replacedBy }) => !replacedBy).map(({ id }) => id);
    return ids ? `${version}: ${ids.join(", ") || "none"}${entry?.isDefault ? " (on by default)" : ""}` : [];
  });
  const examples: Partial<Record<string, Example>> = rule.examples ?? {};
  return paragraphs(
    `${rule.id} (${rule.replacedBy ? "deprecated " : ""}${catalog.kind} rule)`,
    rule.purpose,
    rule.rationale,
    ...(rule.replacedBy?.length ? [`Use ${rule.replacedBy.join(" and ")} instead.`] : []),
    ...("hurts" in rule && rule.hurts.length > 0 ? [`A finding breaks ${victimsOf(rule)}.`] : []),
    ...(rule.isExact ? ["buf lacks this rule. It fails with --exact, and otherwise warns."] : []),
    `Categories:\n${indented(memberships.join("\n"))}`,
    ...Object.entries(EXAMPLE_HEADINGS).flatMap(([key, heading]) => {
      const example = examples[key];
      return example === undefined ? [] : `${heading}:\n${indented(exampleText(example))}`;
    }),
  );
}

function explainCategory(catalog: Catalog<Rule>, category: Category): string {
  const membersIn = (version: (typeof NEWEST_FIRST)[number]) =>
    entriesOf(catalog, version).filter(({ rule, categories }) => !rule.isExact && categories.includes(category));
  const version = NEWEST_FIRST.find((each) => membersIn(each).length > 0) ?? "v2";
  return paragraphs(
    `${category.id} (${catalog.kind} category${category.id === catalog.defaultCategory ? ", the default" : ""})`,
    ...(category.replacedBy ? [`A deprecated name for ${category.replacedBy}.`] : []),
    `Its rules in a ${version} config:`,
    formatListing(membersIn(version), { format: "text", includeDeprecated: false }).trimEnd(),
  );
}

function exampleText(example: Example): string {
  if (typeof example === "string") return example;
  return Object.entries(example)
    .map(([path, text]) => `// ${path}\n${text}`)
    .join("\n\n");
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

function paragraphs(...blocks: string[]): string {
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
