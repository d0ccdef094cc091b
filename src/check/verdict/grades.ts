// The `severity` and `ignore` maps of strop.yaml.
import { EXACT_CATALOG, exactCatalogOf } from "../../breaking/catalog.js";
import { type Diagnostic, FORMAT } from "../../compiler/source/diagnostic.js";
import type { ConfigVersion } from "../../config/module-config.js";
import { CONFIG_VERSIONS, entriesOf, extendCatalog, type RuleInfo } from "../../config/rules/catalog.js";
import { meaningsOf } from "../../config/rules/select.js";
import type { Setting } from "../../config/setting.js";
import type { Grade } from "../../config/strop-yaml.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { groupBy } from "../../system/util/group-by.js";
import { didYouMean } from "../../system/util/nearest.js";
import { globTest } from "../../workspace/exclusions.js";
import type { Workspace } from "../../workspace/workspace.js";
import { moduleFinder, placeFinder } from "./run.js";

/** Gives each finding its grade. Throws on an ID that no config version has. */
export async function graderOf(workspace: Workspace): Promise<(finding: Diagnostic) => Grade> {
  const severities = workspace.settings?.get("severity").entries() ?? [];
  const ignores = workspace.settings?.get("ignore").entries() ?? [];
  const meanings = meaningsByVersion(workspace);
  checkIds([...severities, ...ignores], new Set(meanings.get("v2")?.keys()), workspace);

  const spared = await Promise.all(
    ignores.map(async ([id, globs]) => ({ id, matches: await globTest(globs.items(), workspace.root) })),
  );
  const tables = new Map(
    [...meanings].map(([version, rules]) => [
      version,
      { grades: gradesByRule(workspace, rules), spared: groupBy(spared, ({ id }) => rules.get(id) ?? []) },
    ]),
  );
  const moduleOf = moduleFinder(workspace);
  const placeOf = placeFinder(workspace);
  return ({ type, key, policy }) => {
    const module = (key && moduleOf(key)) ?? workspace.modules[0];
    const table = tables.get(policy === undefined && module ? module.config.lint.version : "v2");
    if (key && table?.spared.get(type)?.some(({ matches }) => matches(placeOf(key)))) return "off";
    return table?.grades.get(type) ?? "error";
  };
}

/** A custom rule that is off in every module keeps its ID and its place in listings, but loses its code. */
export function withOffRulesIdle(workspace: Workspace): Workspace {
  const tables = [...meaningsByVersion(workspace)]
    .filter(([version]) => workspace.modules.some(({ config }) => config.lint.version === version))
    .map(([, rules]) => gradesByRule(workspace, rules));
  function idleIfOff(rule: RuleInfo): RuleInfo {
    const { id, purpose, rationale, categories, isDefault, isCustom } = rule;
    const isOff = isCustom && tables.every((grades) => grades.get(id) === "off");
    return isOff ? { id, purpose, rationale, categories, isDefault, isCustom } : rule;
  }
  const extraRules = workspace.extraRules?.map((each) => ({ ...each, rules: each.rules.map(idleIfOff) })) ?? [];
  return { ...workspace, extraRules };
}

/** Whether the workspace's rules, as far as they are loaded, account for these IDs. */
export function knowsIds(workspace: Workspace, ids: readonly string[]): boolean {
  const known = meaningsByVersion(workspace).get("v2");
  return ids.every((id) => known?.has(id));
}

/** An ID that a version lacks keeps the meaning that it had in another, so a migration changes no grade. */
function meaningsByVersion(workspace: Workspace): Map<ConfigVersion, Map<string, readonly string[]>> {
  const meanings = CONFIG_VERSIONS.map((version) => [version, rulesById(version, workspace)] as const);
  const inAnyVersion = meanings.flatMap(([, each]) => [...each]);
  return new Map(meanings.map(([version, own]) => [version, new Map([...inAnyVersion, ...own])]));
}

function checkIds(
  entries: readonly [string, Setting<unknown>][],
  known: ReadonlySet<string>,
  workspace: Workspace,
): void {
  // The rules of a fetched input are not loaded, so their IDs cannot be known.
  if (!workspace.input.isLocal && workspace.settings?.value.rules !== undefined) return;
  for (const [id, setting] of entries) {
    if (!known.has(id))
      throw setting.failure(`${JSON.stringify(id)} is not a rule or category${didYouMean(id, known)}`);
  }
}

function rulesById(version: ConfigVersion, { extraRules }: Workspace): Map<string, readonly string[]> {
  const meanings = meaningsOf([
    ...entriesOf(extendCatalog(LINT_CATALOG, extraRules), version),
    ...entriesOf(extendCatalog(exactCatalogOf(version), extraRules), version),
  ]);
  return new Map([[FORMAT, [FORMAT]], ...[...meanings].map(([id, { ruleIds }]) => [id, ruleIds] as const)]);
}

/** These do not make one category wider than another. */
const EXACT_IDS = new Set(EXACT_CATALOG.rules.flatMap(({ id, isExact }) => (isExact ? id : [])));
const STRICTNESS: readonly Grade[] = ["off", "warning", "error"];

/** A rule's own entry wins, then the category with the fewest rules, then the stricter grade. */
function gradesByRule({ settings }: Workspace, rules: ReadonlyMap<string, readonly string[]>): Map<string, Grade> {
  const ranked = (settings?.get("severity").entries() ?? []).map(([id, { value: grade }]) => {
    const ruleIds = rules.get(id) ?? [];
    return {
      ruleIds,
      grade,
      breadth: ruleIds.includes(id) ? 0 : ruleIds.filter((each) => !EXACT_IDS.has(each)).length,
    };
  });
  ranked.sort((a, b) => b.breadth - a.breadth || STRICTNESS.indexOf(a.grade) - STRICTNESS.indexOf(b.grade));
  return new Map(ranked.flatMap(({ ruleIds, grade }) => ruleIds.map((id) => [id, grade])));
}
