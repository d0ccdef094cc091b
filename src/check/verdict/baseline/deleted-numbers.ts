// The earlier version forgets a field once its deletion is merged. The baseline's entry for the deletion does not.
import { type Deletion, reuseFinding } from "../../../breaking/exact/reuse.js";
import { withNumber } from "../../../breaking/lookups.js";
import { covers } from "../../../breaking/ranges.js";
import { movedName } from "../../../breaking/renames/replacement.js";
import { declaredType } from "../../../breaking/wording.js";
import type { EnumValue, Field } from "../../../compiler/schema/model.js";
import type { Diagnostic } from "../../../compiler/source/diagnostic.js";
import { withEachPolicy } from "../../../workspace/policies.js";
import { type CheckRun, enclosingNames, moduleFinder } from "../run.js";
import { type Entry, NO_SUCCESSOR } from "./entry.js";

const MEMBER_DELETION = /^(FIELD|ENUM_VALUE)_NO_DELETE/;

/** The entries of deleted members whose numbers are not reserved, each with what else has the number now. */
export type FreedNumbers = ReadonlyMap<Entry, Field | EnumValue | undefined>;

export function freedNumbers(entries: readonly Entry[], run: CheckRun): FreedNumbers {
  const successors = new Map(entries.map(({ element, successor }) => [element, successor]));
  const freed = new Map<Entry, Field | EnumValue | undefined>();
  for (const entry of entries.filter(({ rule }) => MEMBER_DELETION.test(rule))) {
    const { scopeName, name, number, type } = deletionOf(entry);
    const scope = namesSince(scopeName, successors)
      .map((each) => run.currentType?.(each))
      .find(Boolean);
    if (!scope || covers(scope.reservedRanges, number)) continue;
    const member = withNumber<Field | EnumValue>(scope.kind === "enum" ? scope.values : scope.fields, number);
    const hasSameType = type === undefined || member?.kind !== "field" || declaredType(member) === type;
    const aliases = scope.kind === "enum" ? scope.values.filter((each) => each.number === number) : [member];
    const isRestored = hasSameType && aliases.some((each) => each?.name === name);
    if (!isRestored) freed.set(entry, member);
  }
  return freed;
}

/** A finding for each freed number that is in use again. */
export function reuseFindings(freed: FreedNumbers, { workspace, isExact = false }: CheckRun): Diagnostic[] {
  const moduleOf = moduleFinder(workspace);
  return [...freed].flatMap(([entry, member]) => {
    const module = member && !member.file.isImport && moduleOf({ element: entry.element, file: member.file.path });
    if (!module) return [];
    const settings = withEachPolicy([module.config], workspace);
    return settings.flatMap(({ breaking }) => reuseFinding(deletionOf(entry), member, breaking, isExact) ?? []);
  });
}

function deletionOf({ element, before, type }: Entry): Deletion {
  const dot = element.lastIndexOf(".");
  return { scopeName: element.slice(0, dot), name: element.slice(dot + 1), number: Number(before), type };
}

/** A type's name, then those that accepted renames have given it. */
function namesSince(fullName: string, successors: ReadonlyMap<string, string | undefined>): string[] {
  const names = new Set([fullName]);
  for (const name of names) {
    const renamed = enclosingNames(name).find((each) => (successors.get(each) ?? NO_SUCCESSOR) !== NO_SUCCESSOR);
    // Each entry renames a type once at most, so more names than entries would be a circle.
    if (renamed && names.size <= successors.size)
      names.add(movedName(name, renamed, successors.get(renamed) ?? "") ?? name);
  }
  return [...names];
}
