import type { RecordedBreak } from "../../breaking/earlier-state.js";
import type { Enum, Message } from "../../compiler/schema/model.js";
import type { Diagnostic, FindingKey } from "../../compiler/source/diagnostic.js";
import type { RuleInfo } from "../../config/rules/catalog.js";
import { joinPath } from "../../system/paths.js";
import { FileFinder } from "../../workspace/file-finder.js";
import type { LocalModule, Workspace } from "../../workspace/workspace.js";

export const BASELINE_NAME = "strop.baseline.yaml";

export type CheckKind = "lint" | "breaking";

/** What a finished list of findings came from. */
export interface CheckRun {
  readonly kind: CheckKind;
  readonly workspace: Workspace;
  /** Whether a rule's findings in one file can vanish because a run leaves out another. */
  comparesFiles(ruleId: string): boolean;
  /** Whether the earlier version has an element, or what it is in, in this file. */
  wasIn?(element: string, file: string): boolean;
  /** Picks the breaks that the earlier version could still suffer. It has the outcome of the others, or may have. */
  stillPossible?<Break extends RecordedBreak>(breaks: readonly Break[]): Break[];
  /** A message or enum of the current version. */
  currentType?(fullName: string): Message | Enum | undefined;
  /** Whether strop.yaml drops a finding. A baseline neither accepts nor records such a one. */
  isSpared?(finding: Diagnostic): boolean;
  /** Set when the earlier version is a fixed one, and not a branch or a registry's latest commit. */
  readonly isAgainstRelease?: boolean;
  /** Set when the breaks that buf misses count. */
  readonly isExact?: boolean;
  /** Set when the run passes over deleted files. */
  readonly skipsDeletedFiles?: boolean;
}

export function extraRulesById({ extraRules = [] }: Workspace, kind: CheckKind): Map<string, RuleInfo> {
  return new Map(extraRules.flatMap((each) => (each.kind === kind ? each.rules : [])).map((rule) => [rule.id, rule]));
}

/** `a.B.c`, `a.B` and `a`. */
export function enclosingNames(element: string): string[] {
  return element.split(".").map((_, index, parts) => parts.slice(0, parts.length - index).join("."));
}

/** An image's workspace has settings, but no files. */
export function isOfImage({ modules }: Workspace): boolean {
  return modules.every(({ roots }) => roots.length === 0);
}

/** Finds the module that a finding's file is in. A dependency's file has none. */
export function moduleFinder(workspace: Workspace): (key: FindingKey) => LocalModule | undefined {
  const { modules } = workspace;
  if (isOfImage(workspace)) return () => modules[0];
  const finder = new FileFinder(modules);
  const known = new Map<string, LocalModule | undefined>();
  return ({ file }) => {
    if (!known.has(file)) {
      known.set(file, finder.find(file)[0]?.module as LocalModule | undefined);
    }
    return known.get(file);
  };
}

/** Finds where in the tree a finding's file is, or was. A dependency's file is taken to lie at its import path. */
export function placeFinder(workspace: Workspace): (key: FindingKey) => string {
  const { input, root, modules } = workspace;
  const moduleOf = moduleFinder(workspace);
  function importRootsOf(key: FindingKey): readonly string[] {
    // An image's files are likely those of the modules that the config here lists.
    if (isOfImage(workspace)) return modules[0]?.bufConfig.modules.map(({ path }) => joinPath(root, path)) ?? [];
    if (key.module === undefined) return moduleOf(key)?.roots ?? [];
    const folder = joinPath(root, key.module);
    return modules.find((module) => module.folder === folder)?.roots ?? [folder];
  }
  return (key) => {
    const places = importRootsOf(key).map((each) => joinPath(each, key.file));
    const existing = places.length > 1 ? places.find((place) => input.tree.isFile(place)) : undefined;
    return existing ?? places[0] ?? joinPath(root, key.file);
  };
}
