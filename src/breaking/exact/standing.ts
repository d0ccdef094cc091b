// Which breaks count, under buf's verdict and under the exact one.
import type { Definition, File } from "../../compiler/schema/model.js";
import type { Standing } from "../../compiler/source/diagnostic.js";
import { groupBy } from "../../system/util/group-by.js";
import type { RuleBreak } from "../rule.js";

/** Gives nothing for a break that counts, and `void` for one that is part of neither verdict. */
export function standingOf(
  each: RuleBreak,
  exact: boolean,
  isHarmless: (each: RuleBreak) => boolean,
): Standing | "void" | undefined {
  const { rule, found } = each;
  if (found.isUndecided) return "undecided";
  if (!rule.isExact && !found.isMissedByBuf) return exact && isHarmless(each) ? "harmless" : undefined;
  if (isHarmless(each)) return "void";
  return exact ? undefined : "missedByBuf";
}

/** Leaves out the breaks of exact rules that only repeat what another rule says. */
export function withoutEchoes(breaks: readonly RuleBreak[]): RuleBreak[] {
  const bySubject = groupBy(breaks, ({ found }) => [found.subject]);
  function isReported(subject: File | Definition, ruleIds: readonly string[]): boolean {
    if (bySubject.get(subject)?.some(({ rule }) => ruleIds.includes(rule.id))) return true;
    return subject.kind !== "file" && isReported(subject.parent, ruleIds);
  }
  return breaks.filter(({ rule, found }) => !rule.yieldsTo || !isReported(found.subject, rule.yieldsTo));
}
