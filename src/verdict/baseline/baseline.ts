// Holds a run's findings against the baseline of its workspace.
import type { OutputFile } from "../../output/replace.js";
import { decodeText } from "../../source/decode.js";
import type { Diagnostic } from "../../source/diagnostic.js";
import { Failure } from "../../source/failure.js";
import { joinPath } from "../../source/paths.js";
import { counted } from "../../util/counted.js";
import type { Workspace } from "../../workspace/workspace.js";
import { BASELINE_NAME, type CheckRun } from "../run.js";
import { type Baseline, withoutRepeats } from "./entry.js";
import { match } from "./match.js";
import { readBaseline } from "./read.js";
import { renderBaseline } from "./render.js";

export interface BaselineUpdate extends OutputFile {
  readonly isChanged: boolean;
  /** For people: what was added and dropped. */
  readonly summary: string;
}

const NEW_BASELINE: Baseline = {
  entries: { lint: [], breaking: [] },
  comments: new Map([
    ["version", [' Accepted findings. --update-baseline rewrites this file, and keeps each "reason" and comment.']],
  ]),
  lineEnd: "\n",
};
const MOST_NAMED = 5;

/** Leaves the findings that no entry accepts, and mentions the entries that accept nothing. */
export function applyBaseline(
  findings: readonly Diagnostic[],
  run: CheckRun,
): { findings: Diagnostic[]; warnings: string[] } {
  const { path, baseline } = open(run.workspace);
  const { unaccepted, stale } = match(findings, baseline.entries[run.kind], run);
  const named = stale.slice(0, MOST_NAMED).map(({ rule, element }) => `${rule} ${element}`);
  if (stale.length > MOST_NAMED) named.push(`and ${stale.length - MOST_NAMED} more`);
  const warning =
    `${path}: ${entryCount(stale.length, `stale ${run.kind}`)}, no longer found (${named.join(", ")}); ` +
    `"strop ${run.kind} --update-baseline" drops stale entries`;
  return { findings: unaccepted, warnings: stale.length > 0 ? [warning] : [] };
}

/** The baseline that accepts these findings, without the run's stale entries. Nothing is written yet. */
export function updateBaseline(findings: readonly Diagnostic[], run: CheckRun): BaselineUpdate {
  if (!run.workspace.input.tree.disk) {
    throw new Failure("--update-baseline cannot write into a git or archive input; run it in a checkout");
  }
  const { path, baseline, text } = open(run.workspace);
  const { kept, added, stale } = match(findings, withoutRepeats(baseline.entries[run.kind]), run);
  const content = renderBaseline({ ...baseline, entries: { ...baseline.entries, [run.kind]: [...kept, ...added] } });
  const summary = `${path}: ${entryCount(kept.length + added.length, run.kind)} (${added.length} added, ${stale.length} dropped)`;
  return { path, content, isChanged: content !== text, summary };
}

function open({ input, root }: Workspace): { path: string; baseline: Baseline; text: string | undefined } {
  const inTree = joinPath(root, BASELINE_NAME);
  const path = input.display(inTree);
  const content = input.tree.read(inTree);
  const text = content && decodeText(content).text;
  return { path, baseline: text === undefined ? NEW_BASELINE : readBaseline(path, text), text };
}

function entryCount(count: number, adjective: string): string {
  return counted(count, `${adjective} entry`, `${adjective} entries`);
}
