import { adaptRule } from "../check/custom/adapt.js";
import type { RuleOptions } from "../check/custom/define-rule.js";
import { type CustomRule, checkedRule } from "../check/custom/exported-rules.js";
import { checkOption } from "../check/custom/rule-options.js";
import { TakenIds } from "../check/custom/taken-ids.js";
import { addRules, withExtraRules } from "../check/extra-rules.js";
import type { Session } from "../check/session.js";
import { Failure } from "../system/failure.js";
import type { Workspace } from "../workspace/workspace.js";

const OPTION = 'the option "rules"';
const ORIGIN = { path: OPTION, displayPath: OPTION };

/** Loads the workspace's own extra rules, and adds the caller's. */
export async function withRules(given: Workspace, rules: readonly object[] = [], session: Session): Promise<Workspace> {
  const workspace = await withExtraRules(given, session);
  const own = workspace.extraRules ?? [];
  if (rules.length === 0) return workspace;
  const listed = own.filter((each) => each.rules.some(({ isCustom }) => isCustom));
  const taken = new TakenIds(own.filter((each) => !listed.includes(each)));
  for (const each of listed) taken.claim(each, "strop.yaml");
  const checked = rules.map((rule) => checkedRule(rule as Record<string, unknown>));
  const added = checked.map((rule) => adaptRule(rule, ORIGIN, optionsOf(rule, checked), workspace));
  for (const each of added) taken.claim(each, OPTION);
  return addRules(workspace, added);
}

/** Rules that were given the same object share it, as those of one module do in strop.yaml. */
function optionsOf(rule: CustomRule, all: readonly CustomRule[]): RuleOptions {
  const sharing = all.filter(({ options }) => options === rule.options);
  const declared = sharing.map((each) => ({ id: each.id, options: defaultsOf(each) }));
  const failure = (cause: string): Failure => new Failure(`${OPTION}: ${cause}`);
  const given = Object.entries(rule.options ?? {}).filter(([, value]) => value !== undefined);
  if (rule.options !== defaultsOf(rule))
    for (const [name, value] of given) checkOption(name, { value, failure }, declared);
  return { ...defaultsOf(rule), ...Object.fromEntries(given) };
}

/** As `defineRule` recorded them. */
function defaultsOf(rule: CustomRule): RuleOptions | undefined {
  return Reflect.get(rule, Symbol.for("strop.defaults"));
}
