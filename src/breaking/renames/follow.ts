// The walk pairs by name, path and number, so it compares nothing inside what was renamed. While the rename fails, that
// does no harm. Once a baseline accepts it, the rules must see the element beside its successor.
import type { File } from "../../compiler/schema/model.js";
import type { BreakingFinding, Succession } from "../finding.js";
import type { Break, BreakingRule, RuleBreak } from "../rule.js";
import { breaksBetween, breaksOfUnpaired } from "../run.js";
import { declarationsOf } from "../schema-index.js";
import { movedName, type Replaceable, type Replacement, successorName } from "./replacement.js";
import { type Sides, Successors } from "./successors.js";

type Renaming = readonly [from: string, to: string];

interface Scope extends Sides {
  readonly rules: readonly BreakingRule[];
  /** Leaves out the breaks that the config ignores. */
  findingsOf(breaks: readonly RuleBreak[]): BreakingFinding[];
}

export type Follower = (replaced: Replacement) => Succession;

/** `prepare` is called once, if at all. */
export function renameFollower(prepare: () => Scope): Follower {
  let known: { scope: Scope; successors: Successors } | undefined;
  function prepared(): NonNullable<typeof known> {
    const scope = known?.scope ?? prepare();
    known ??= { scope, successors: new Successors(scope) };
    return known;
  }
  return (replaced) => ({
    guess(): string | undefined {
      const successor = prepared().successors.guess(replaced);
      return successor && successorName(successor);
    },
    breaksInside(name): BreakingFinding[] | undefined {
      const { scope, successors } = prepared();
      const successor = successors.named(replaced, name);
      return successor && findingsInside(replaced.previous, successor, scope);
    },
  });
}

function findingsInside(
  replaced: Replaceable,
  successor: Replaceable,
  { previousFiles, current: index, walked, rules, findingsOf }: Scope,
): BreakingFinding[] {
  const findings: BreakingFinding[] = [];
  const views = { current: index, wholeInput: () => index };
  const pairs: [Replaceable, Replaceable][] = [];
  const seen = new Set<string>();
  function addPair(previous: Replaceable, current: Replaceable): void {
    const key = `${previous.kind} ${successorName(previous)} ${successorName(current)}`;
    if (!seen.has(key)) pairs.push([previous, current]);
    seen.add(key);
  }

  function take(breaks: readonly RuleBreak[], renamings: readonly Renaming[]): void {
    const own = breaks.filter(({ found }) => {
      if (!followsFrom(found, renamings)) return true;
      if (found.replaced?.current) addPair(found.replaced.previous, found.replaced.current);
      return false;
    });
    for (const finding of findingsOf(own)) findings.push(underNewName(finding, renamings[0]));
  }

  function pairDeclarations(file: File, home: File): void {
    const atHome = { ...views, current: index.withMovedFile(file, home) };
    for (const previous of declarationsOf(file)) {
      if (walked.find(previous.kind, previous.fullName)) continue;
      const current =
        index.find(previous.kind, movedName(previous.fullName, file.package, home.package) ?? "") ??
        index.find(previous.kind, previous.fullName);
      if (current) addPair(previous, current);
      else take(breaksOfUnpaired(rules, previous, atHome), []);
    }
  }

  addPair(replaced, successor);
  for (const [previous, current] of pairs) {
    if (previous.kind === "package" || current.kind === "package") {
      const homes = index.filesIn(successorName(current));
      for (const file of previousFiles.filter((each) => each.package === successorName(previous))) {
        const home = homes.find(({ path }) => path === file.path) ?? homes[0];
        if (home) pairDeclarations(file, home);
      }
      continue;
    }
    if (previous.kind === "file" && current.kind === "file") pairDeclarations(previous, current);
    // The walk has paired an extension that kept its number.
    if (previous.kind === "field" && walked.extensionLike(previous) === current) continue;
    take(breaksBetween(rules, previous, current, views), renamingsOf(previous, current));
    if (previous.kind !== "message" || current.kind !== "message" || previous.extensionRanges.length === 0) continue;
    for (const extension of previousFiles.flatMap(declarationsOf)) {
      if (extension.kind !== "field" || extension.extendee !== previous) continue;
      const counterpart = index.extensionLike({ extendeeName: current.fullName, number: extension.number });
      if (counterpart) addPair(extension, counterpart);
    }
  }
  return findings;
}

/** Of the element itself, of the scopes around it, and of its package. */
function renamingsOf(previous: Replaceable, current: Replaceable): Renaming[] {
  if (!("parent" in previous && "parent" in current)) return [];
  const own: Renaming[] = previous.kind === "enumValue" ? [] : [[previous.fullName, current.fullName]];
  return [...own, ...renamingsOf(previous.parent, current.parent), [previous.file.package, current.file.package]];
}

/** Whether a break only repeats the rename, as when a field's type was renamed along with its message. */
function followsFrom({ subject, before, after, replaced }: Break, renamings: readonly Renaming[]): boolean {
  if (before === undefined || after === undefined) return false;
  const isExtensionName = subject.kind === "field" && subject.extendeeName !== "" && before === subject.fullName;
  const isTypeName = replaced?.current?.kind === "message" || replaced?.current?.kind === "enum";
  if (!isExtensionName && !isTypeName) return false;
  const start = before.lastIndexOf(" ") + 1;
  return renamings.some(([from, to]) => before.slice(0, start) + movedName(before.slice(start), from, to) === after);
}

/** So that one entry accepts the break whether or not the earlier version already has the new name. */
function underNewName(finding: BreakingFinding, renaming: Renaming | undefined): BreakingFinding {
  const element = renaming && movedName(finding.key.element, ...renaming);
  return element ? { ...finding, key: { ...finding.key, element } } : finding;
}
