// A recorded break that a comparison does not find was either undone, or is already part of the earlier version.
import { keyNameOf } from "../compiler/findings/report.js";
import type { Element, File } from "../compiler/schema/model.js";
import { fileOf, walkFile } from "../compiler/schema/walk.js";
import { EXACT_CATALOG } from "./catalog.js";
import type { BreakingRule } from "./rule.js";

/** A break as a baseline has it. */
export interface RecordedBreak {
  readonly rule: string;
  readonly element: string;
  readonly detail?: string | undefined;
  readonly before?: string | undefined;
  readonly file?: string | undefined;
}

/** Gives whether the files are known to be as they were before a break. */
export function predatesBreak(files: readonly File[]): (recorded: RecordedBreak) => boolean {
  const rules = new Map(EXACT_CATALOG.rules.map((rule) => [rule.id, rule]));
  const packages = new Set(files.map((file) => file.package));
  const elements = new Map<string, Element>();
  for (const file of files) {
    elements.set(file.path, file);
    walkFile(file, (element) => element.kind !== "extensionRange" && elements.set(keyNameOf(element), element));
  }
  return (recorded) => {
    const rule = rules.get(recorded.rule);
    if (rule?.previousPackage) return packages.has(recorded.element);
    const element = elements.get(recorded.element);
    return rule !== undefined && element !== undefined && hasOldValue(element, rule, recorded);
  };
}

function hasOldValue(element: Element, rule: BreakingRule, { detail, before }: RecordedBreak): boolean {
  if ("number" in element && `${element.number}` !== detail?.match(/^number (-?\d+)/)?.[1]) return false;
  if (rule.previous) return before === fileOf(element).path || before === fileOf(element).package;
  const read = rule[element.kind as "field"]?.read as ((subject: Element) => string | undefined) | undefined;
  if (read) return read(element) === before;
  // A member's deletion, or a value's rename, records the member's own name or number.
  if (element.kind === "file" || element.kind === "extensionRange") return false;
  const isAboutMember = rule[element.kind as "field"] === undefined;
  return isAboutMember && (before === element.name || ("number" in element && before === `${element.number}`));
}
