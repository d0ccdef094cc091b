import { toFinding } from "../check/report.js";
import { spanOf } from "../schema/locate.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Break, BreakingRule, Victim } from "./rule.js";

export interface BreakingFinding extends Diagnostic {
  /** With the rule ID, this identifies the break wherever its lines move. */
  readonly change: {
    /** The previous full name, or the path of a file. */
    readonly element: string;
    readonly before: string | undefined;
    readonly after: string | undefined;
  };
}

const VICTIMS: Readonly<Record<Victim, string>> = { wire: "the wire format", json: "JSON", code: "generated code" };

export function toBreakingFinding(rule: BreakingRule, found: Break, policy: string | undefined): BreakingFinding {
  const { subject, before, after, element, message } = found;
  const change = { element: subject.kind === "file" ? subject.path : subject.fullName, before, after };
  const hint = `Breaks ${victimsOf(rule)}. ${found.advice}`;
  if (element === undefined) return { type: rule.id, message, hint, path: undefined, span: undefined, policy, change };
  const part = found.parts?.find((each) => spanOf(element, each));
  return { ...toFinding(rule.id, { element, ...(part && { part }), message, hint }, policy), change };
}

/** Like `JSON and generated code`. */
export function victimsOf({ hurts }: BreakingRule): string {
  return hurts
    .map((victim) => VICTIMS[victim])
    .join(", ")
    .replace(/, (?=[^,]*$)/, " and ");
}
