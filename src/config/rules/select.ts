import { Failure } from "../../system/failure.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { BreakingConfig, CheckConfig, LintConfig, RuleReference } from "../module-config.js";
import {
  type Catalog,
  type CatalogEntry,
  CONFIG_VERSIONS,
  type ExtraRules,
  entriesOf,
  extendCatalog,
  type RuleInfo,
} from "./catalog.js";

/** A config with the rules that it can choose from besides the built-in ones. `withEachPolicy` adds them. */
export type WithExtras<Config extends CheckConfig = CheckConfig> = Config & {
  readonly extraRules?: readonly ExtraRules[] | undefined;
};

export interface SettingsWithExtras {
  readonly lint: WithExtras<LintConfig>;
  readonly breaking: WithExtras<BreakingConfig>;
}

export interface SelectedRule<Rule extends RuleInfo> extends CatalogEntry<Rule> {
  /** The files and folders where its findings are dropped. */
  readonly ignoredPaths: ReadonlySet<string>;
}

export interface Selection<Rule extends RuleInfo> {
  readonly rules: readonly SelectedRule<Rule>[];
  readonly warnings: readonly string[];
}

/** What an ID in a config stands for. */
interface Meaning {
  readonly ruleIds: string[];
  /** Set when the ID is deprecated. */
  readonly replacedBy: readonly string[] | undefined;
}

/** Applies `use`, `except`, `ignore` and `ignore_only`. Throws on an ID that the config's version lacks. */
export function selectRules<Rule extends RuleInfo>(builtIn: Catalog<Rule>, config: WithExtras): Selection<Rule> {
  const catalog = catalogFor(builtIn, config);
  const emptiness = `the configuration selects no ${catalog.kind} rules`;
  if (catalog.rules.length === 0) return { rules: [], warnings: runsPlugins(config) ? [emptiness] : [] };

  const entries = entriesOf(catalog, config.version);
  const meanings = meaningsOf(entries);
  const warnings: string[] = [];
  function resolve(reference: RuleReference): readonly string[] {
    const meaning = meanings.get(reference.id);
    if (meaning === undefined) throw unknownId(catalog, config, reference, meanings.keys());
    if (meaning.replacedBy) warnings.push(deprecation(reference, meaning.replacedBy, meaning.ruleIds));
    return meaning.ruleIds;
  }

  const uses = config.use.map(resolve);
  const used = new Set(uses.flat());
  // buf rejects a config that names a custom rule. So while `use` names none, they run as if it were empty.
  const custom = new Set(entries.flatMap(({ rule }) => (rule.isCustom ? rule.id : [])));
  if (!uses.some((ids) => ids.length > 0 && ids.every((id) => custom.has(id)))) {
    for (const { rule } of entries) if (rule.isCustom && rule.isDefault) used.add(rule.id);
  }
  const excepted = new Set(config.except.flatMap(resolve));
  const ignoreOnly = config.ignoreOnly.map(({ rule, paths }) => ({ ruleIds: resolve(rule), paths }));

  const rules = entries
    .filter(({ rule, isDefault }) => (config.use.length === 0 ? isDefault : used.has(rule.id)))
    .filter(({ rule }) => !rule.replacedBy && !excepted.has(rule.id))
    .map((entry) => {
      const ownPaths = ignoreOnly.flatMap(({ ruleIds, paths }) => (ruleIds.includes(entry.rule.id) ? paths : []));
      return { ...entry, ignoredPaths: new Set([...config.ignore, ...ownPaths]) };
    });
  if (rules.length === 0) warnings.push(emptiness);
  return { rules, warnings };
}

/** All the rules that a config can choose from. */
export function catalogFor<Rule extends RuleInfo>(
  builtIn: Catalog<Rule>,
  { disableBuiltin, extraRules }: Pick<WithExtras, "disableBuiltin" | "extraRules">,
): Catalog<Rule> {
  if (disableBuiltin) return extendCatalog({ ...builtIn, rules: [], categories: [] }, extraRules);
  const clashing = extraRules?.find(({ plugin }) => plugin?.builtInIds.length)?.plugin;
  if (!clashing) return extendCatalog(builtIn, extraRules);
  throw new Failure(
    `${clashing.place}: plugin "${clashing.name}" has IDs that are built in, ` +
      `which needs ${builtIn.kind}.disable_builtin: ${clashing.builtInIds.join(", ")}`,
  );
}

export function runsPlugins({ isDisabled, extraRules = [] }: WithExtras): boolean {
  return !isDisabled && extraRules.some(({ plugin }) => plugin);
}

/** Whether a file, or a folder above it, is among a rule's ignored paths. */
export function isPathIgnored({ ignoredPaths }: Pick<SelectedRule<RuleInfo>, "ignoredPaths">, path: string): boolean {
  if (ignoredPaths.size === 0) return false;
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    if (ignoredPaths.has(path.slice(0, end))) return true;
  }
  return ignoredPaths.has(".");
}

export function meaningsOf(entries: readonly CatalogEntry[]): Map<string, Meaning> {
  const meanings = new Map<string, Meaning>();
  for (const { rule, categories } of entries) {
    const ruleIds = rule.replacedBy ?? [rule.id];
    meanings.set(rule.id, { ruleIds: [...ruleIds], replacedBy: rule.replacedBy });
    for (const { id, replacedBy, successors } of categories) {
      const meaning = meanings.get(id) ?? { ruleIds: [], replacedBy: replacedBy ? [replacedBy] : successors };
      meaning.ruleIds.push(...ruleIds);
      meanings.set(id, meaning);
    }
  }
  return meanings;
}

function deprecation({ id, place }: RuleReference, replacedBy: readonly string[], ruleIds: readonly string[]): string {
  if (ruleIds.length === 0) return `${place}: ${id} is deprecated and checks nothing; remove it`;
  const advice = replacedBy.length === 0 ? "" : `; write ${replacedBy.join(" and ")} instead`;
  return `${place}: ${id} is deprecated but still works${advice}`;
}

function unknownId(
  catalog: Catalog,
  config: CheckConfig,
  { id, place }: RuleReference,
  known: Iterable<string>,
): Failure {
  const versions = CONFIG_VERSIONS.filter((each) => meaningsOf(entriesOf(catalog, each)).has(id));
  const advice =
    versions.length > 0
      ? ` in version ${config.version}; it exists in ${versions.join(" and ")}`
      : didYouMean(id, known);
  return new Failure(`${place}: ${JSON.stringify(id)} is not a ${catalog.kind} rule or category${advice}`);
}
