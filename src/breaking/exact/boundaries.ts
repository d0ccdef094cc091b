// Breaks that the rules would find, but for the edge of a module or of the stable packages.
import type { Definition, Enum, Field, File, Message, Method } from "../../compiler/schema/model.js";
import { fileOf, walkFile } from "../../compiler/schema/walk.js";
import { isIgnored, isUnstable } from "../exemption.js";
import type { Break, BreakingRule, CurrentViews, RuleBreak } from "../rule.js";
import { HELD_UNSTABLE_TYPE, MOVED_TYPE, STABLE_PACKAGE } from "../rules/exact/boundaries.js";
import { breaksBetween } from "../run.js";
import { declarationsOf } from "../schema-index.js";
import type { BreakingSelection } from "../selection.js";
import { describe, quote } from "../wording.js";
import { withoutEchoes } from "./standing.js";

interface Sides {
  readonly selection: BreakingSelection;
  readonly views: CurrentViews;
  readonly previousFiles: readonly File[];
  readonly currentFiles: readonly File[];
  readonly previousTargets: readonly File[];
  /** False for an import that `--exclude-imports` leaves out. */
  isCompared(file: File): boolean;
}

type Holder = Field | Method;

/** The changes inside what left the module, or the selected part of it. */
export function movedBreaks({ selection, views, previousTargets, isCompared }: Sides): RuleBreak[] {
  if (!selection.rules.has(MOVED_TYPE)) return [];
  const rules = [...selection.rules.keys()];
  return previousTargets.flatMap(declarationsOf).flatMap((previous) => {
    const paired = views.current.counterpartOf(previous);
    const moved = paired && isCompared(paired.file) ? undefined : views.wholeInput().counterpartOf(previous);
    if (!moved) return [];
    const inside = breaksBetween(rules, previous, moved, { ...views, current: views.wholeInput() });
    const cause = `It has moved from ${quote(previous.file.path)} to another module, or out of the selected paths.`;
    return unignored(inside, selection).map((each) => under(MOVED_TYPE, each, previous.file, cause));
  });
}

/** Those of the breaks that `ignore_unstable_packages` hides, though they reach the users of a stable package. */
export function unstableBreaks(breaks: readonly RuleBreak[], sides: Sides): RuleBreak[] {
  let held: Map<string, Holder>[] | undefined;
  return unignored(breaks, sides.selection).flatMap((each) => {
    const { subject, element } = each.found;
    if (!isUnstable(fileOf(subject))) {
      const isDemoted = each.rule.id === "FILE_SAME_PACKAGE" && element && isUnstable(fileOf(element));
      if (!isDemoted) return [];
      const { found } = under(
        STABLE_PACKAGE,
        each,
        fileOf(subject),
        "The new package is unstable, and goes unchecked.",
      );
      return { rule: STABLE_PACKAGE, found: { ...found, isHarmless: undefined } };
    }
    // Where an unstable type is declared is no concern of its holders.
    const type = each.rule.previous ? undefined : typeAround(subject);
    if (!type) return [];
    held ??= [sides.previousFiles, sides.currentFiles].map((files) => heldTypes(files, sides));
    const [earlier, holder] = held.map((types) => types.get(type));
    if (!earlier || !holder) return [];
    return under(HELD_UNSTABLE_TYPE, each, holder.file, `${describe(holder)} is stable, and holds it.`);
  });
}

function unignored(breaks: readonly RuleBreak[], selection: BreakingSelection): RuleBreak[] {
  return withoutEchoes(breaks.filter((each) => !isIgnored(each, selection, () => false)));
}

/** One rule's break, as that of the rule for the boundary that hid it. */
function under(boundary: BreakingRule, { rule, found }: RuleBreak, answerableFile: File, cause: string): RuleBreak {
  const reworded: Break = {
    ...found,
    detail: [rule.id, found.detail].filter(Boolean).join(", "),
    message: `${found.message} ${cause}`,
    alsoHurts: [...(found.alsoHurts ?? []), ...rule.hurts],
    answerableFile,
  };
  return { rule: boundary, found: reworded };
}

/** The full name of the message or enum whose content changed. */
function typeAround(subject: File | Definition): string | undefined {
  if (subject.kind === "message" || subject.kind === "enum") return subject.fullName;
  if (subject.kind === "field" && subject.extendeeName !== "") return subject.extendeeName;
  return subject.kind === "file" || subject.kind === "service" ? undefined : typeAround(subject.parent);
}

/** The unstable types that stable fields and RPCs lead to, each with one of those. */
function heldTypes(files: readonly File[], { selection, isCompared }: Sides): Map<string, Holder> {
  const holders = new Map<Message | Enum, Holder>();
  function hold(type: Message | Enum | undefined, holder: Holder): void {
    if (type && isUnstable(type.file) && !holders.has(type)) holders.set(type, holder);
  }
  for (const file of files) {
    if (isUnstable(file) || !isCompared(file) || selection.ignores(HELD_UNSTABLE_TYPE, file)) continue;
    walkFile(file, (element) => {
      if (element.kind === "field") hold(element.resolvedType, element);
      if (element.kind === "method") for (const type of [element.input, element.output]) hold(type, element);
    });
  }
  // A Map's iterator also visits the entries added on the way.
  for (const [type, holder] of holders) {
    if (type.kind === "message") for (const { resolvedType } of type.fields) hold(resolvedType, holder);
  }
  return new Map([...holders].map(([{ fullName }, holder]) => [fullName, holder]));
}
