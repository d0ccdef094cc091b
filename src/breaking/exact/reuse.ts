// The one break that needs no earlier version: a number in use, whose deletion a baseline remembers.
import type { EnumValue, Field } from "../../compiler/schema/model.js";
import type { BreakingConfig } from "../../config/module-config.js";
import type { WithExtras } from "../../config/rules/select.js";
import { exemption, isIgnored } from "../exemption.js";
import { type BreakingFinding, toBreakingFinding } from "../finding.js";
import type { Break } from "../rule.js";
import { DELETED_NUMBER } from "../rules/exact/deleted-numbers.js";
import { selectBreakingRules } from "../selection.js";
import { declaredType, describe, quote } from "../wording.js";

export interface Deletion {
  /** The full name of the message or enum. */
  readonly scopeName: string;
  readonly name: string;
  readonly number: number;
  /** Absent for an enum value, and in older baselines. */
  readonly type: string | undefined;
}

/** Gives nothing where the config does not ask. */
export function reuseFinding(
  { scopeName, name, number, type }: Deletion,
  member: Field | EnumValue,
  config: WithExtras<BreakingConfig>,
  exact: boolean,
): BreakingFinding | undefined {
  const deleted = `${scopeName}.${name}`;
  const found: Break = {
    subject: member,
    subjectName: deleted,
    before: name,
    after: member.kind === "field" ? `${declaredType(member)} ${member.name}` : member.name,
    element: member,
    parts: ["number"],
    message: `${describe(member)} has the number of ${type ? `the ${type} ` : ""}${quote(deleted)}, whose deletion the baseline accepts.`,
    advice: `Give it another number, and add: reserved ${number};`,
  };
  const each = { rule: DELETED_NUMBER, found };
  if (config.isDisabled || isIgnored(each, selectBreakingRules(config), exemption(config, [], false))) return undefined;
  return { ...toBreakingFinding(each, config.policy), witness: undefined, standing: exact ? undefined : "missedByBuf" };
}
