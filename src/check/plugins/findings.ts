// Runs the plugin rules that a module's settings select, and applies its ignores to what they say.
import { BREAKING_CATALOG } from "../../breaking/catalog.js";
import { exemption } from "../../breaking/exemption.js";
import type { BreakingFinding } from "../../breaking/finding.js";
import { keyNameOf } from "../../compiler/findings/report.js";
import { sourceOf } from "../../compiler/schema/locate.js";
import type { File } from "../../compiler/schema/model.js";
import type { Diagnostic, FindingKey } from "../../compiler/source/diagnostic.js";
import type { BreakingConfig, CheckConfig } from "../../config/module-config.js";
import type { Catalog } from "../../config/rules/catalog.js";
import type { Annotation, CheckSides } from "../../config/rules/plugin.js";
import type { WithExtras } from "../../config/rules/select.js";
import { isPathIgnored, selectRules } from "../../config/rules/select.js";
import type { BuiltModule } from "../../engine/inputs.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { directivesAround, directivesIn, namesRule } from "../../lint/comment-ignores.js";
import { placeOf } from "./places.js";

/** Stands for the element and the file of a finding that has neither. */
const NOWHERE = "<input>";

type Said = Annotation & { readonly plugin: string };

export async function lintWithPlugins({ lint: config, targets }: BuiltModule): Promise<Diagnostic[]> {
  const said = await annotationsFor(LINT_CATALOG, config, { targets, previousTargets: [] });
  return said
    .filter((each) => !(config.allowCommentIgnores && isIgnoredByComment(each)))
    .map((each) => findingOf(each, config));
}

export async function compareWithPlugins(
  config: WithExtras<BreakingConfig>,
  sides: CheckSides,
  excludeImports: boolean,
): Promise<BreakingFinding[]> {
  const isExempt = exemption(config, [...sides.targets, ...sides.previousTargets], excludeImports);
  const said = await annotationsFor(BREAKING_CATALOG, config, sides);
  return said.filter((each) => !filesOf(each).some(isExempt)).map((each) => findingOf(each, config));
}

async function annotationsFor(catalog: Catalog, config: WithExtras, sides: CheckSides): Promise<Said[]> {
  const selected = new Map(selectRules(catalog, config).rules.map((each) => [each.rule.id, each]));
  // As in buf, a plugin is heard even on a rule that it was not asked about.
  const unasked = { ignoredPaths: new Set(config.ignore) };
  const answers = (config.extraRules ?? []).map(async ({ kind, rules, plugin }) => {
    const ruleIds = rules.map(({ id }) => id).filter((id) => selected.has(id));
    if (!plugin || kind !== catalog.kind || ruleIds.length === 0) return [];
    return (await plugin.check({ ...sides, ruleIds })).map((annotation) => ({ ...annotation, plugin: plugin.name }));
  });
  return (await Promise.all(answers))
    .flat()
    .filter((each) => !filesOf(each).some(({ path }) => isPathIgnored(selected.get(each.ruleId) ?? unasked, path)));
}

function filesOf({ current, previous }: Annotation): File[] {
  return [current, previous].flatMap((location) => location?.file ?? []);
}

function isIgnoredByComment({ ruleId, current }: Annotation): boolean {
  if (!current) return false;
  const { element, comments } = placeOf(current);
  return namesRule(directivesIn(comments), ruleId) || namesRule(directivesAround({ element }), ruleId);
}

function findingOf(said: Said, { policy }: CheckConfig): Diagnostic & { readonly key: FindingKey } {
  const { ruleId, message, current, previous, plugin } = said;
  const subject = previous ?? current;
  return {
    type: ruleId,
    message: message || ruleId,
    path: current?.file.displayPath,
    span: current && placeOf(current).span,
    source: current && sourceOf(current.file),
    plugin,
    policy,
    key: {
      element: subject ? keyNameOf(placeOf(subject).element) : NOWHERE,
      // Only the wording tells a plugin's findings on one element apart, and accepting one must not accept the next.
      detail: message || undefined,
      file: (current ?? previous)?.file.path ?? NOWHERE,
    },
  };
}
