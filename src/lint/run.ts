import { isImplied } from "../compiler/schema/fields.js";
import type { Definition, File } from "../compiler/schema/model.js";
import { walkFile } from "../compiler/schema/walk.js";
import type { LintContext, LintRule, Subjects, Visitor } from "./rule.js";

interface ActiveRule {
  readonly rule: LintRule;
  readonly context: LintContext;
}

interface Listener {
  readonly visit: Visitor<File | Definition>;
  readonly context: LintContext;
}

/** Makes a function that calls every rule in one walk over a file. */
export function fileVisitor(rules: readonly ActiveRule[]): (file: File) => void {
  const listeners: Partial<Record<keyof Subjects, Listener[]>> = {};
  return (file) =>
    walkFile(file, (element) => {
      if (element.kind === "extensionRange" || isImplied(element)) return;
      listeners[element.kind] ??= listenersFor(rules, element.kind);
      for (const { visit, context } of listeners[element.kind] ?? []) visit(element, context);
    });
}

function listenersFor(rules: readonly ActiveRule[], kind: keyof Subjects): Listener[] {
  // The cast is safe because a listener only ever gets elements of its own kind.
  return rules.flatMap(({ rule, context }) => (rule[kind] ? { visit: rule[kind] as Listener["visit"], context } : []));
}
