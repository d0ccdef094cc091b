import { printable } from "../../check/report/escape.js";
import { pathOf, spanOf } from "../../check/report/place.js";
import { BASELINE_NAME } from "../../check/verdict/run.js";
import { compareDiagnostics } from "../../compiler/source/diagnostic.js";
import { counted } from "../../system/util/counted.js";
import type { FixResult } from "./fix-workspace.js";

/** What was renamed, what was skipped and how much was done, a line each. Empty when there is nothing to tell. */
export function summarize(
  { draft, fixCount, renamed, skipped, unsafeCount, acceptedCount }: FixResult,
  isPreview: boolean,
): string {
  const [rename, apply] = isPreview ? ["Would rename", "Would apply"] : ["Renamed", "Applied"];
  const skips = skipped
    .toSorted((a, b) => compareDiagnostics(a.offer.finding, b.offer.finding))
    .map(({ offer: { finding }, reason }) => {
      const { startLine, startColumn } = spanOf(finding);
      return `Skipped the fix for ${finding.type} at ${pathOf(finding)}:${startLine}:${startColumn}: ${reason}`;
    });
  const lines = [
    ...renamed.map(
      ({ kind, from, to, effects }) => `${rename} ${kind} ${from} to ${to}: changes ${effects.join(", ")}`,
    ),
    // A rename with a fallback name can fail twice, and in the same words.
    ...new Set(skips),
  ];
  if (fixCount > 0)
    lines.push(`${apply} ${counted(fixCount, "fix", "fixes")} in ${counted(draft.files.length, "file")}`);
  if (unsafeCount > 0) {
    lines.push(
      `Held back ${counted(unsafeCount, "fix", "fixes")} that can break clients; add --unsafe-fixes to apply ${unsafeCount === 1 ? "it" : "them"}`,
    );
  }
  if (acceptedCount > 0) {
    lines.push(
      `Held back ${counted(acceptedCount, "fix", "fixes")} for what the baseline accepts; remove an entry from ${BASELINE_NAME} to have its finding fixed`,
    );
  }
  return lines.map((line) => `${printable(line)}\n`).join("");
}
