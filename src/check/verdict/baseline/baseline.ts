// Holds a run's findings against the baseline of its workspace.
import { orderFindings, orderReport } from "../../../compiler/findings/report.js";
import type { Diagnostic } from "../../../compiler/source/diagnostic.js";
import { decodeText } from "../../../system/decode.js";
import { Failure } from "../../../system/failure.js";
import type { OutputFile } from "../../../system/output/replace.js";
import { joinPath } from "../../../system/paths.js";
import { counted } from "../../../system/util/counted.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { noticesOf } from "../notices.js";
import { BASELINE_NAME, type CheckRun } from "../run.js";
import { readBothSides } from "./conflict.js";
import { type Baseline, type Entry, NO_SUCCESSOR, withoutRepeats } from "./entry.js";
import { match } from "./match.js";
import { readBaseline } from "./read.js";
import { renderBaseline } from "./render.js";
import { unusedEntries } from "./unused.js";

export interface BaselineUpdate extends OutputFile {
  readonly isChanged: boolean;
  /** Lines for people: what was added and dropped. */
  readonly summary: readonly string[];
}

interface Opened {
  readonly path: string;
  readonly baseline: Baseline;
  readonly text: string | undefined;
}

const NEW_BASELINE: Baseline = {
  entries: { lint: [], breaking: [] },
  comments: new Map([
    ["version", [' Accepted findings. --update-baseline rewrites this file, and keeps each "reason" and comment.']],
  ]),
  lineEnd: "\n",
};
const MOST_NAMED = 5;

/** Parts the findings that entries accept from the rest, and mentions the entries that need attention. */
export function applyBaseline(
  findings: readonly Diagnostic[],
  run: CheckRun,
): { findings: Diagnostic[]; accepted: Diagnostic[]; warnings: string[] } {
  const { path, baseline } = open(run.workspace, readBaseline);
  const entries = baseline.entries[run.kind];
  const matched = match(findings, entries, run);
  const { accepted, unaccepted, uncounted, tooWide, unfollowed } = matched;
  const { stale } = unusedEntries(entries, matched, run);
  const warnings: string[] = [];
  if (stale.length > 0) {
    warnings.push(
      `${entryCount(stale.length, `stale ${run.kind}`)}, no longer found (${listed(stale)}); ` +
        `"strop ${run.kind} --prune-baseline" drops stale entries`,
    );
  }
  if (tooWide.length > 0) {
    warnings.push(
      `${entryCount(tooWide.length, "breaking")} without a successor, so every change inside what was renamed passes ` +
        `(${listed(tooWide)}); "strop breaking --update-baseline" would narrow that to today's changes`,
    );
  }
  if (unfollowed.length > 0) {
    warnings.push(`this run leaves out what these became, so nothing inside them was compared: ${listed(unfollowed)}`);
  }
  return {
    // The breaks inside accepted renames were added at the end.
    findings: run.kind === "breaking" ? orderFindings([...unaccepted, ...uncounted]) : unaccepted,
    accepted,
    warnings: [...new Set(warnings)].map((warning) => `${path}: ${warning}`),
  };
}

/** The baseline that accepts these findings, without the run's stale entries. Nothing is written yet. */
export function updateBaseline(findings: readonly Diagnostic[], run: CheckRun): BaselineUpdate {
  const opened = openToWrite(run.workspace, "--update-baseline", readBaseline);
  const entries = withoutRepeats(opened.baseline.entries[run.kind]);
  const matched = match(findings, entries, run, true);
  const { used, added, unaccepted } = matched;
  const stale = new Set(unusedEntries(entries, matched, run).stale);
  const updated = [...entries.flatMap((entry) => (stale.has(entry) ? [] : (used.get(entry) ?? entry))), ...added];
  const total = `${opened.path}: ${entryCount(updated.length, run.kind)} (${added.length} added, ${stale.size} dropped)`;
  // Lint findings come by the thousand, and hurt no client.
  const breaks = run.kind === "lint" ? [] : orderReport(unaccepted).map(acceptedLine);
  const renames = [
    ...added,
    ...[...used].flatMap(([old, now]) => now.filter((each) => each.successor !== old.successor)),
  ]
    .filter(({ successor, after }) => successor !== undefined && successor !== NO_SUCCESSOR && after === undefined)
    .map(({ element, successor }) => `Took "${element}" to have become "${successor}"`);
  return rewritten(opened, run, updated, [...noticesOf(matched.uncounted), ...breaks, ...new Set(renames), total]);
}

/** The baseline without conflict markers and without the entries that accept nothing. It gains no entry. */
export function pruneBaseline(findings: readonly Diagnostic[], run: CheckRun): BaselineUpdate {
  const opened = openToWrite(run.workspace, "--prune-baseline", readBothSides);
  const { path, text, baseline } = opened;
  if (text === undefined) return { path, content: "", isChanged: false, summary: [`There is no ${path} to prune`] };
  const entries = withoutRepeats(baseline.entries[run.kind]);
  const matched = match(findings, entries, run);
  const { stale, merged } = unusedEntries(entries, matched, run);
  const released = run.isAgainstRelease ? merged.filter((entry) => !matched.freed.has(entry)) : [];
  const dropped = new Set([...stale, ...released]);
  const kept = entries.filter((entry) => !dropped.has(entry));
  const named = run.kind === "lint" ? [] : [...dropped].map(({ rule, element }) => `Dropped ${rule} ${element}`);
  return rewritten(opened, run, kept, [
    ...named,
    `${path}: ${entryCount(kept.length, run.kind)} (${dropped.size} dropped)`,
  ]);
}

function rewritten(
  { path, baseline, text }: Opened,
  run: CheckRun,
  entries: Entry[],
  summary: string[],
): BaselineUpdate {
  const content = renderBaseline({ ...baseline, entries: { ...baseline.entries, [run.kind]: entries } });
  return { path, content, asRead: text ?? null, isChanged: content !== text, summary };
}

function openToWrite(workspace: Workspace, flag: string, read: typeof readBaseline): Opened {
  if (!workspace.input.tree.disk)
    throw new Failure(`${flag} cannot write into a git or archive input; run it in a checkout`);
  return open(workspace, read);
}

function open({ input, root }: Workspace, read: typeof readBaseline): Opened {
  const inTree = joinPath(root, BASELINE_NAME);
  const path = input.display(inTree);
  const content = input.tree.read(inTree);
  const text = content && decodeText(content).text;
  return { path, baseline: text === undefined ? NEW_BASELINE : read(path, text), text };
}

function acceptedLine({ type, key, message }: Diagnostic): string {
  return `Accepted ${type} ${key?.element}: ${message}`;
}

function listed(entries: readonly Entry[]): string {
  const named = entries.slice(0, MOST_NAMED).map(({ rule, element }) => `${rule} ${element}`);
  if (entries.length > MOST_NAMED) named.push(`and ${entries.length - MOST_NAMED} more`);
  return named.join(", ");
}

function entryCount(count: number, adjective: string): string {
  return counted(count, `${adjective} entry`, `${adjective} entries`);
}
