import { type Diagnostic, isWarning } from "../../compiler/source/diagnostic.js";
import { compareText } from "../../system/util/compare-text.js";
import { printable } from "./escape.js";

const COLUMNS = ["failing", "warnings", "accepted", "fixable"] as const;

type Row = { readonly rule: string } & Record<(typeof COLUMNS)[number], number>;

export interface Tally {
  readonly shown: readonly Diagnostic[];
  readonly accepted: readonly Diagnostic[];
  /** Among both of those. */
  readonly fixable: readonly Diagnostic[];
}

/** A line for each rule, the one with the most findings first. */
export function statisticsReport({ shown, accepted, fixable }: Tally, isJson: boolean): string {
  const byRule = new Map<string, Row>();
  function count({ type: rule }: Diagnostic, column: (typeof COLUMNS)[number]): void {
    const row = byRule.get(rule) ?? { rule, failing: 0, warnings: 0, accepted: 0, fixable: 0 };
    byRule.set(rule, row);
    row[column]++;
  }
  for (const finding of shown) count(finding, isWarning(finding) ? "warnings" : "failing");
  for (const finding of accepted) count(finding, "accepted");
  for (const finding of fixable) count(finding, "fixable");
  const total = (row: Row): number => row.failing + row.warnings + row.accepted;
  const rows = [...byRule.values()].sort((a, b) => total(b) - total(a) || compareText(a.rule, b.rule));
  if (isJson || rows.length === 0) return rows.map((row) => `${JSON.stringify(row)}\n`).join("");
  const lines = rows.map((row) => [
    ...COLUMNS.map((name) => `${row[name]}`.padStart(name.length)),
    printable(row.rule),
  ]);
  return [[...COLUMNS, "rule"], ...lines].map((cells) => `${cells.join("  ")}\n`).join("");
}
