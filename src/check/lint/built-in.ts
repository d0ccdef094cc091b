// The findings of the built-in rules, from what the lint task left of each file.
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Compilation, Origin, Results } from "../../engine/compilation.js";
import { digest } from "../../engine/hashes.js";
import type { Task } from "../../engine/task.js";
import { groupBy } from "../../system/util/group-by.js";
import { decodeFindings, decodeOutline, encodeFindings, findingsText, outlineHash } from "./record.js";
import { linterOf, type PlainSelection } from "./task.js";

export interface LintedFiles {
  readonly compilation: Compilation;
  readonly results: Results;
  readonly task: Task<string>;
  readonly selectionsByModule: readonly (readonly PlainSelection[])[];
  /** Whether findings need their files' text, to be shown with their lines. */
  readonly withSources: boolean;
  /** Spares decoding the findings of the other import paths. */
  readonly isWanted?: (path: string) => boolean;
}

/** Files that the task skipped, for an error, are left out. */
export function builtInFindings(linted: LintedFiles): Diagnostic[] {
  const { compilation, results, task, withSources } = linted;
  const origins = new Map<string, Origin>();
  const findings: Diagnostic[] = [];
  function add(path: string, text: string): void {
    if (text === "[]" || linted.isWanted?.(path) === false) return;
    const origin = origins.get(path) ?? compilation.originOf(path, withSources);
    origins.set(path, origin);
    for (const finding of decodeFindings(text, path, origin)) findings.push(finding);
  }
  for (const [path, record] of results.valuesOf(task)) add(path, findingsText(record));
  // They follow from the outlines alone, which most edits leave as they are.
  const compared = compilation.remember("lint", comparisonKey(linted), () => compareOutlines(linted));
  for (const [path, text] of JSON.parse(compared) as [string, string][]) add(path, text);
  return findings;
}

function comparisonKey({ compilation, results, task, selectionsByModule }: LintedFiles): string {
  const records = results.valuesOf(task);
  const lines = results.files.map(({ path }) => `${compilation.ownerOf(path)} ${outlineHash(records.get(path) ?? "")}`);
  return digest(JSON.stringify(selectionsByModule) + lines.join("\n"));
}

/** The findings of the rules that compare files, encoded by file. */
function compareOutlines({ compilation, results, task, selectionsByModule }: LintedFiles): string {
  const records = results.valuesOf(task);
  const outlines = new Map(
    results.files.flatMap((file) => {
      const record = records.get(file.path);
      return record === undefined ? [] : [[file.path, decodeOutline(file, record)]];
    }),
  );
  const byOwner = groupBy(outlines.values(), ({ path }) => [compilation.ownerOf(path)]);
  const findings = selectionsByModule.flatMap((selections, owner) => {
    const targets = byOwner.get(owner);
    return targets ? selections.flatMap((selection) => linterOf(selection).compareFiles(targets, outlines)) : [];
  });
  return JSON.stringify(
    Array.from(
      groupBy(findings, ({ key }) => [key?.file]),
      ([path, own]) => [path, encodeFindings(own)],
    ),
  );
}
