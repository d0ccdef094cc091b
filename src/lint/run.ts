import { isInMapEntry } from "../schema/fields.js";
import type { Definition, File } from "../schema/model.js";
import { walkFile } from "../schema/walk.js";
import type { LintContext, LintRule, Subjects, Visitor } from "./rule.js";

interface ActiveRule {
  readonly rule: LintRule;
  readonly context: LintContext;
}

interface Listener {
  readonly visit: Visitor<File | Definition>;
  readonly context: LintContext;
}

/** Calls every rule in one walk over a module's files. */
export function runRules(rules: readonly ActiveRule[], files: readonly File[]): void {
  const listeners: Partial<Record<keyof Subjects, Listener[]>> = {};
  for (const file of files) {
    walkFile(file, (element) => {
      if (element.kind === "extensionRange" || isImplied(element)) return;
      listeners[element.kind] ??= listenersFor(rules, element.kind);
      for (const { visit, context } of listeners[element.kind] ?? []) visit(element, context);
    });
  }
  for (const { rule, context } of rules) rule.module?.(files, context);
}

function listenersFor(rules: readonly ActiveRule[], kind: keyof Subjects): Listener[] {
  // The cast is safe because a listener only ever gets elements of its own kind.
  return rules.flatMap(({ rule, context }) => (rule[kind] ? { visit: rule[kind] as Listener["visit"], context } : []));
}

function isImplied(element: File | Definition): boolean {
  switch (element.kind) {
    case "message":
      return element.isMapEntry;
    case "field":
      return isInMapEntry(element);
    case "oneof":
      return element.isSynthetic;
    default:
      return false;
  }
}
