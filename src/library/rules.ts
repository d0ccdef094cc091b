import { adaptRule } from "../custom/adapt.js";
import { checkedRule } from "../custom/exported-rules.js";
import { TakenIds } from "../custom/taken-ids.js";
import { withExtraRules } from "../operations/extra-rules.js";
import type { Session } from "../operations/session.js";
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
  const added = rules.map((rule) => adaptRule(checkedRule(rule as Record<string, unknown>), ORIGIN, undefined));
  for (const each of added) taken.claim(each, OPTION);
  return { ...workspace, extraRules: [...own, ...added] };
}
