import { compareText } from "../../system/util/compare-text.js";
import type { ConfigVersion } from "../module-config.js";
import type { CheckPlugin } from "./plugin.js";

export const CONFIG_VERSIONS: readonly ConfigVersion[] = ["v1beta1", "v1", "v2"];

/** What every rule says about itself. Listings and docs/rules are made from it. */
export interface RuleInfo {
  readonly id: string;
  /** The narrowest categories that hold the rule. It does not exist in a version that is left out. */
  readonly categories: Readonly<Partial<Record<ConfigVersion, readonly string[]>>>;
  /** One sentence that states what holds when the rule passes. */
  readonly purpose: string;
  /** Why it matters, in Markdown. */
  readonly rationale: string;
  /** Marks the rule as deprecated. It no longer runs, and its ID stands for these rules, if any. */
  readonly replacedBy?: readonly string[];
  /** Whether it runs when `use` is empty. Otherwise, being in the default category decides. */
  readonly isDefault?: boolean | undefined;
  /** Marks a rule that buf does not know, and so cannot find in `use`. See `selectRules`. */
  readonly isCustom?: boolean;
  /** Marks a rule for a break that buf misses. buf.yaml cannot name it, and it fails only with `--exact`. */
  readonly isExact?: boolean;
  /** The name of the check plugin that runs it. */
  readonly plugin?: string;
}

export interface Category {
  readonly id: string;
  /** A wider category that holds every rule of this one. */
  readonly within?: string;
  /** Marks the category as a deprecated name for another. */
  readonly replacedBy?: string;
  /** Marks a plugin's category as deprecated in favour of these, if any. It still has rules of its own. */
  readonly successors?: readonly string[];
  /** In listings, it orders only the rules whose other categories are the same. */
  readonly onlyBreaksTies?: boolean;
}

/** All the rules of one kind of check. */
export interface Catalog<Rule extends RuleInfo = RuleInfo> {
  readonly kind: "lint" | "breaking";
  readonly rules: readonly Rule[];
  /** In the order of listings. */
  readonly categories: readonly Category[];
  /** What runs when `use` is empty. */
  readonly defaultCategory: string;
}

/** Rules and categories that a workspace adds to one catalog. The rules have the type of that catalog's. */
export interface ExtraRules extends Pick<Catalog, "kind" | "rules" | "categories"> {
  /** Set when they belong to a policy, and not to the modules' own settings. */
  readonly policy?: string | undefined;
  /** Set when a check plugin runs them. Its rules only describe themselves, so no walk calls them. */
  readonly plugin?: CheckPlugin;
  /** What there is to say about the rules themselves, once they have run. */
  readonly warnings?: () => readonly string[];
}

/** The catalog with the extra rules of its kind, to which exact rules give up their IDs. A category keeps its place. */
export function extendCatalog<Rule extends RuleInfo>(
  catalog: Catalog<Rule>,
  extras: readonly ExtraRules[] = [],
): Catalog<Rule> {
  const added = extras.filter(({ kind }) => kind === catalog.kind);
  if (added.length === 0) return catalog;
  const categories = [catalog, ...added].flatMap((each) => each.categories);
  const taken = new Set(added.flatMap((each) => [...each.rules, ...each.categories].map(({ id }) => id)));
  const kept = catalog.rules.filter(({ id, isExact }) => !(isExact && taken.has(id)));
  return {
    ...catalog,
    rules: [...kept, ...added.flatMap(({ rules }) => rules as readonly Rule[])],
    categories: categories.filter(({ id }, index) => categories.findIndex((each) => each.id === id) === index),
  };
}

/** A rule as one config version has it. */
export interface CatalogEntry<Rule extends RuleInfo = RuleInfo> {
  readonly rule: Rule;
  /** Wider and deprecated categories included. */
  readonly categories: readonly Category[];
  readonly isDefault: boolean;
}

/** Every module of a workspace asks for these. */
const knownEntries = new WeakMap<Catalog, Partial<Record<ConfigVersion, readonly CatalogEntry[]>>>();

/** The rules of a version, by category and then by ID. */
export function entriesOf<Rule extends RuleInfo>(
  catalog: Catalog<Rule>,
  version: ConfigVersion,
): readonly CatalogEntry<Rule>[] {
  const known = knownEntries.get(catalog) ?? {};
  knownEntries.set(catalog, known);
  known[version] ??= sortedEntries(catalog, version);
  return known[version] as readonly CatalogEntry<Rule>[];
}

function sortedEntries(catalog: Catalog, version: ConfigVersion): CatalogEntry[] {
  const entries = catalog.rules.flatMap((rule) => {
    const declared = rule.categories[version];
    if (declared === undefined) return [];
    const categories = widen(catalog.categories, declared);
    if (rule.plugin) categories.sort((a, b) => declared.indexOf(a.id) - declared.indexOf(b.id));
    const isDefault = rule.isDefault ?? categories.some(({ id }) => id === catalog.defaultCategory);
    return { rule, categories, isDefault };
  });
  return entries.sort(
    (a, b) => compareCategories(catalog.categories, a.categories, b.categories) || compareText(a.rule.id, b.rule.id),
  );
}

function widen(all: readonly Category[], declared: readonly string[]): Category[] {
  const ids = new Set(declared);
  for (const id of ids) {
    const wider = all.find((category) => category.id === id)?.within;
    if (wider !== undefined) ids.add(wider);
  }
  return all.filter(({ id, replacedBy }) => ids.has(replacedBy ?? id));
}

/** Compares as a dictionary does, so a list comes before a longer one that starts with it. No category comes last. */
function compareCategories(all: readonly Category[], a: readonly Category[], b: readonly Category[]): number {
  const ranks = (categories: readonly Category[]): number[] =>
    categories.length === 0
      ? [all.length]
      : categories.filter(({ onlyBreaksTies }) => !onlyBreaksTies).map((category) => all.indexOf(category));
  const [left, right] = [ranks(a), ranks(b)];
  const difference = left.map((rank, index) => rank - (right[index] ?? -1)).find((each) => each !== 0);
  return difference ?? (left.length - right.length || a.length - b.length);
}
