// Chooses the v2 IDs that select the rules which an older config selects.

import type { CheckConfig } from "../../config/module-config.js";
import { type Catalog, entriesOf } from "../../config/rules/catalog.js";
import { meaningsOf, selectRules } from "../../config/rules/select.js";
import { isWithin } from "../../system/paths.js";

export interface RuleIds {
  readonly use: readonly string[];
  readonly except: readonly string[];
  readonly ignoreOnly: ReadonlyMap<string, readonly string[]>;
  /** What `use` and `except` gained, to make up for the changes to v2's categories. */
  readonly added: { readonly use: readonly string[]; readonly except: readonly string[] };
  /** Rules that ran, and that v2 lacks. */
  readonly lost: readonly string[];
}

export function ruleIdsInV2(catalog: Catalog, config: CheckConfig): RuleIds {
  const oldMeanings = meaningsOf(entriesOf(catalog, config.version));
  const newMeanings = meaningsOf(entriesOf(catalog, "v2"));
  const oldRules = (id: string): readonly string[] => oldMeanings.get(id)?.ruleIds ?? [];
  const newRules = (id: string): readonly string[] => newMeanings.get(id)?.ruleIds ?? [];
  const selected = selectRules(catalog, { ...config, disableBuiltin: false }).rules.map(({ rule }) => rule.id);
  const wanted = selected.filter((id) => newMeanings.has(id));

  /** An ID that v2 lacks, or that would not do the same there, gives way to the rules that it stood for. */
  function carryOver(id: string, doesTheSame: boolean): readonly string[] {
    return newMeanings.has(id) && doesTheSame ? [id] : oldRules(id).filter((rule) => newMeanings.has(rule));
  }
  const coversTheSame = (id: string): boolean =>
    wanted.every((rule) => oldRules(id).includes(rule) === newRules(id).includes(rule));

  const use = config.use.flatMap(({ id }) => carryOver(id, true));
  const except = config.except.flatMap(({ id }) => carryOver(id, !newRules(id).some((rule) => wanted.includes(rule))));
  const ignoreOnly = config.ignoreOnly.flatMap(({ rule, paths }) =>
    carryOver(rule.id, coversTheSame(rule.id)).map((id) => ({ id, paths })),
  );

  const excepted = new Set(except.flatMap(newRules));
  const usedOrDefault = use.length > 0 ? use : [catalog.defaultCategory];
  const running = usedOrDefault.flatMap(newRules).filter((id) => !excepted.has(id));
  // A custom rule is selected alike in every version, and buf would refuse a config that came to name one.
  const isBuiltIn = (id: string): boolean => !catalog.rules.some((rule) => rule.id === id && rule.isCustom);
  const missing = wanted.filter((id) => !running.includes(id) && isBuiltIn(id));
  const extra = running.filter((id) => !wanted.includes(id) && isBuiltIn(id));

  // Like buf, this renames deprecated rules only in a config that needs no other correction.
  const isExact = missing.length === 0 && extra.length === 0;
  const isRule = (id: string): boolean => catalog.rules.some((rule) => rule.id === id);
  const renamed = (id: string): readonly string[] =>
    isExact && isRule(id) && newRules(id).length > 0 ? newRules(id) : [id];
  return {
    use: sortedSet(missing.length > 0 ? [...usedOrDefault, ...missing] : use.flatMap(renamed)),
    except: sortedSet([...except.flatMap(renamed), ...extra]),
    ignoreOnly: mergePaths(ignoreOnly.flatMap(({ id, paths }) => renamed(id).map((each) => ({ id: each, paths })))),
    added: { use: missing, except: extra },
    lost: selected.filter((id) => !newMeanings.has(id)),
  };
}

export function sortedSet(texts: readonly string[]): string[] {
  return [...new Set(texts)].sort();
}

/** Two IDs may have become one, whose paths must not lie inside one another. */
function mergePaths(entries: readonly { id: string; paths: readonly string[] }[]): Map<string, string[]> {
  return new Map(
    sortedSet(entries.map(({ id }) => id)).map((id) => {
      const paths = sortedSet(entries.flatMap((entry) => (entry.id === id ? entry.paths : [])));
      return [id, paths.filter((path) => !paths.some((other) => other !== path && isWithin(path, other)))];
    }),
  );
}
