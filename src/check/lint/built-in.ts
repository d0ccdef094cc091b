// The findings of the built-in rules, from what the lint task left of each file.
import { compareDiagnostics, type Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Compilation, Origin, Results } from "../../engine/compilation.js";
import type { Task } from "../../engine/task.js";
import { type Site, spanAt } from "../../lint/outline.js";
import { groupBy } from "../../system/util/group-by.js";
import { digest } from "../../system/util/sha1.js";
import { decodeFindings, decodeOutline, encodeFindings, findingsText, outlineHash, spansText } from "./record.js";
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
  /** By import path. Spares decoding again what an earlier call left in it. */
  readonly decoded?: Map<string, DecodedFindings> | undefined;
}

/** A file's findings in the order of reports, with all that they were made from. */
export interface DecodedFindings {
  readonly record: string;
  readonly compared: string;
  readonly displayPath: string | undefined;
  readonly findings: readonly Diagnostic[];
}

/** A file's findings from the rules that compare files, and the site of each. */
type Compared = readonly [path: string, findings: string, sites: readonly Site[]];

const NONE = "[]";

/** Files that the task skipped, for an error, are left out. */
export function builtInFindings(linted: LintedFiles): Diagnostic[] {
  const { compilation, results, task, withSources } = linted;
  // A source can change while its findings stay the same.
  const decoded = withSources ? undefined : linted.decoded;
  const records = results.valuesOf(task);
  // They follow from the outlines alone, which most edits leave as they are.
  const comparisons = compilation.remember(
    "lint",
    () => comparisonKey(linted),
    () => compareOutlines(linted),
  );
  const comparedByPath = new Map((JSON.parse(comparisons) as Compared[]).map((each) => [each[0], each]));
  const all: Diagnostic[] = [];
  for (const [path, record] of records) {
    const own = findingsText(record);
    const found = comparedByPath.get(path);
    if ((own === NONE && !found) || linted.isWanted?.(path) === false) continue;
    const origin = compilation.originOf(path, withSources);
    let known = decoded?.get(path);
    const compared = decoded && found ? found[1] + found[2] : "";
    if (known?.record !== record || known.compared !== compared || known.displayPath !== origin.path) {
      const findings = decodeFindings(own, path, origin).concat(found ? placed(found, record, origin) : []);
      known = { record, compared, displayPath: origin.path, findings: findings.sort(compareDiagnostics) };
      decoded?.set(path, known);
    }
    for (const finding of known.findings) all.push(finding);
  }
  for (const path of decoded?.keys() ?? []) if (!records.has(path)) decoded?.delete(path);
  return all;
}

function placed(compared: Compared, record: string, origin: Origin): Diagnostic[] {
  const numbers = JSON.parse(spansText(record));
  const spans = compared[2].map((site) => spanAt(numbers, site));
  return decodeFindings(compared[1], compared[0], origin, spans);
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
      ([path, own]) => [path, encodeFindings(own), own.map(({ site }) => site)],
    ),
  );
}
