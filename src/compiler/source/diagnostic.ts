import { compareText } from "../../system/util/compare-text.js";
import type { ErrorCode } from "./error-code.js";
import type { SourceFile, Span } from "./source-file.js";
import type { TextEdit } from "./text-edits.js";

/** The `type` of every diagnostic that the compiler reports. */
export const COMPILE = "COMPILE";

/** The `type` of the finding that a file is not formatted. */
export const FORMAT = "FORMAT";

/** The `type` of the finding that a generated file is out of date. */
export const GENERATE = "GENERATE";

/** A warning is reported, but does not fail the command. */
export type Severity = "error" | "warning";

/**
 * Why a break is no part of the verdict: buf misses it and `--exact` is off, it is proven harmless and `--exact` is on,
 * or nobody can tell. A baseline must see it all the same, to keep the entry that the other verdict needs.
 */
export type Standing = "missedByBuf" | "harmless" | "undecided";

/** A compile error or a rule's finding. */
export interface Diagnostic {
  /** A rule ID, `COMPILE`, `FORMAT` or `GENERATE`. */
  readonly type: string;
  /** Only a compile error has one. */
  readonly code?: ErrorCode | undefined;
  /** An error when absent. */
  readonly severity?: Severity | undefined;
  readonly standing?: Standing | undefined;
  /** Stands alone: names the element and the cause. */
  readonly message: string;
  /** What to do about it, where that needs more room than the message has. */
  readonly hint?: string | undefined;
  /** Looks for a value that shows a break's harm. */
  readonly witness?: (() => Promise<string | undefined>) | undefined;
  /** The path as the user would type it. Absent when no file is at fault, or the file is gone. */
  readonly path: string | undefined;
  /** Stands in for an absent `path` in the formats that need one: where the deleted file was, or else the config. */
  readonly nearestPath?: string | undefined;
  /** Absent when the whole file is meant, or an image has no source info. */
  readonly span: Span | undefined;
  /** The check plugin that found it. */
  readonly plugin?: string | undefined;
  /** The policy that asked for the rule. */
  readonly policy?: string | undefined;
  /** Set when the rule is not built in. */
  readonly rule?: RuleDescription | undefined;
  readonly suggestion?: Suggestion | undefined;
  /** Other places that a compile error speaks of, such as the other definition of a name. */
  readonly related?: readonly RelatedPlace[] | undefined;
  readonly repair?: Repair | undefined;
  /** For showing the line. */
  readonly source?: SourceFile | undefined;
  /** Only a rule's finding has one, so nothing else can enter a baseline. */
  readonly key?: FindingKey | undefined;
}

export interface RelatedPlace {
  /** What is there, like `also defined here`. */
  readonly message: string;
  /** Its `displayPath` names the file. */
  readonly source: SourceFile;
  readonly span: Span;
}

/** A likely cure for a compile error, for the user to accept. It edits the file that has the error. */
export interface Repair {
  /** An imperative phrase, like `Import "a.proto"`. */
  readonly description: string;
  readonly edits: readonly TextEdit[];
}

/** What a report can say about a rule. */
export interface RuleDescription {
  readonly purpose: string;
  readonly rationale: string;
  /** By config version. */
  readonly categories: Readonly<Partial<Record<string, readonly string[]>>>;
}

/** With the rule ID, this identifies a finding wherever its lines move and however it is worded. Baselines store it. */
export interface FindingKey {
  /** A full name, or a file's import path. A break has the earlier one. */
  readonly element: string;
  /** Tells apart the findings of one rule on one element. */
  readonly detail?: string | undefined;
  /** A break's old and new value. One is absent when something was added or deleted. */
  readonly before?: string | undefined;
  readonly after?: string | undefined;
  /** The import path of the element's file. No part of the identity, as elements may move. */
  readonly file: string;
  /** A deleted field's type, to tell its return from another use of its number. No part of the identity. */
  readonly type?: string | undefined;
  /** The module's folder, from the workspace's root. Set only where `file` no longer leads to it. */
  readonly module?: string | undefined;
}

/** A fix, spelled out for a format that can carry it. */
export interface Suggestion {
  readonly description: string;
  readonly isSafe: boolean;
  readonly files: readonly { readonly source: SourceFile; readonly edits: readonly TextEdit[] }[];
}

export function severityOf({ severity }: Diagnostic): Severity {
  return severity ?? "error";
}

export function isWarning({ severity }: Diagnostic): boolean {
  return severity === "warning";
}

/** The order of every report: by path, then place, then type, then message. */
export function compareDiagnostics(a: Diagnostic, b: Diagnostic): number {
  return (
    compareText(a.path ?? "", b.path ?? "") ||
    (a.span?.startLine ?? 0) - (b.span?.startLine ?? 0) ||
    (a.span?.startColumn ?? 0) - (b.span?.startColumn ?? 0) ||
    compareText(a.type, b.type) ||
    compareText(a.message, b.message) ||
    compareText(a.plugin ?? "", b.plugin ?? "") ||
    compareText(a.policy ?? "", b.policy ?? "") ||
    (a.span?.endLine ?? 0) - (b.span?.endLine ?? 0) ||
    (a.span?.endColumn ?? 0) - (b.span?.endColumn ?? 0)
  );
}
