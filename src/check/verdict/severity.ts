// The `severity` map of strop.yaml.
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import { type Diagnostic, FORMAT, type Severity } from "../../compiler/source/diagnostic.js";
import type { ConfigVersion } from "../../config/module-config.js";
import { CONFIG_VERSIONS, entriesOf, extendCatalog } from "../../config/rules/catalog.js";
import { meaningsOf } from "../../config/rules/select.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { didYouMean } from "../../system/util/nearest.js";
import type { Workspace } from "../../workspace/workspace.js";
import { moduleFinder } from "./run.js";

/** Marks the findings that are only warnings. Throws on an ID that no config version has. */
export function withSeverities(findings: readonly Diagnostic[], workspace: Workspace): Diagnostic[] {
  const settings = workspace.settings?.get("severity").entries() ?? [];
  const meanings = new Map(CONFIG_VERSIONS.map((version) => [version, rulesById(version, workspace)]));
  // An ID that a version lacks keeps the meaning that it had in another, so a migration changes no severity.
  const inAnyVersion = [...meanings.values()].flatMap((each) => [...each]);
  const known = new Set(inAnyVersion.map(([id]) => id));
  // The rules of a fetched input are not loaded, so their IDs cannot be known.
  const mayLackRules = !workspace.input.isLocal && workspace.settings?.value.rules !== undefined;
  for (const [id, setting] of settings) {
    if (!known.has(id) && !mayLackRules)
      throw setting.failure(`${JSON.stringify(id)} is not a rule or category${didYouMean(id, known)}`);
  }
  const chosen = settings.map(([id, { value }]) => [id, value] as const);
  const tables = new Map(
    [...meanings].map(([version, rules]) => [version, severitiesByRule(chosen, new Map([...inAnyVersion, ...rules]))]),
  );
  const moduleOf = moduleFinder(workspace);
  return findings.map((finding) => {
    const module = (finding.key && moduleOf(finding.key)) ?? workspace.modules[0];
    const version = finding.policy === undefined && module ? module.config.lint.version : "v2";
    return tables.get(version)?.get(finding.type) === "warning" ? { ...finding, severity: "warning" } : finding;
  });
}

function rulesById(version: ConfigVersion, { extraRules }: Workspace): Map<string, readonly string[]> {
  const meanings = meaningsOf([
    ...entriesOf(extendCatalog(LINT_CATALOG, extraRules), version),
    ...entriesOf(extendCatalog(BREAKING_CATALOG, extraRules), version),
  ]);
  return new Map([[FORMAT, [FORMAT]], ...[...meanings].map(([id, { ruleIds }]) => [id, ruleIds] as const)]);
}

/** A rule's own entry wins, then the category with the fewest rules, then "error". */
function severitiesByRule(
  chosen: readonly (readonly [id: string, Severity])[],
  rules: ReadonlyMap<string, readonly string[]>,
): Map<string, Severity> {
  const ranked = chosen.map(([id, severity]) => {
    const ruleIds = rules.get(id) ?? [];
    return { ruleIds, severity, breadth: ruleIds.includes(id) ? 0 : ruleIds.length };
  });
  ranked.sort((a, b) => b.breadth - a.breadth || Number(a.severity === "error") - Number(b.severity === "error"));
  return new Map(ranked.flatMap(({ ruleIds, severity }) => ruleIds.map((id) => [id, severity])));
}
