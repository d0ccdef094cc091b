import type { LintConfig } from "../../config/module-config.js";
import type { SelectedRule } from "../../config/rules/select.js";
import type { TaskKind } from "../../engine/task.js";
import { LINT_CATALOG } from "../../lint/catalog.js";
import { Linter } from "../../lint/linter.js";
import { outlineOf } from "../../lint/outline.js";
import type { LintRule } from "../../lint/rule.js";
import { encodeRecord } from "./record.js";

/** Built-in rules as one config selects them. It names no place in a file, so moving a line there costs nothing. */
export interface PlainSelection {
  readonly config: LintConfig;
  readonly rules: readonly (readonly [id: string, ignoredPaths: readonly string[]])[];
  readonly withFixes: boolean;
}

/** Each file's findings and outline. The settings are each module's selections, its policies' included. */
export const LINT_TASK: TaskKind<readonly (readonly PlainSelection[])[], string> = {
  name: "lint",
  reads: "sound",
  start(selectionsByModule) {
    const lintersByModule: Linter[][] = [];
    return async ({ file, owner, isKept, doNotKeep }) => {
      if (owner !== undefined) lintersByModule[owner] ??= selectionsByModule[owner]?.map(linterOf) ?? [];
      const linters = lintersByModule[owner ?? -1] ?? [];
      for (const linter of linters) await linter.prepare([file]);
      if (linters.some((linter) => linter.readsClock(file))) doNotKeep();
      return encodeRecord(
        linters.flatMap((linter) => linter.lintFiles([file])),
        outlineOf(file),
        isKept,
      );
    };
  },
};

/** For selections with fixes. Under its own name, its results do not push out the others. */
export const FIXES_TASK: typeof LINT_TASK = { ...LINT_TASK, name: "lint-fixes" };

export function plainSelection(
  config: LintConfig,
  rules: readonly SelectedRule<LintRule>[],
  withFixes: boolean,
): PlainSelection {
  return {
    withFixes,
    config: { ...config, use: [], except: [], ignore: [], ignoreOnly: [], extraRules: undefined } as LintConfig,
    rules: rules.flatMap(({ rule, ignoredPaths }) =>
      rule.isCustom || rule.plugin ? [] : [[rule.id, [...ignoredPaths]]],
    ),
  };
}

export function linterOf({ config, rules, withFixes }: PlainSelection): Linter {
  const byId = new Map(LINT_CATALOG.rules.map((rule) => [rule.id, rule]));
  return new Linter(
    config,
    rules.map(([id, ignoredPaths]) => ({ rule: byId.get(id) as LintRule, ignoredPaths: new Set(ignoredPaths) })),
    withFixes,
  );
}
