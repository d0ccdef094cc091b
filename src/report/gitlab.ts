import { createHash } from "node:crypto";
import { type Diagnostic, isWarning } from "../source/diagnostic.js";
import { toJson } from "./escape.js";
import { knownSpan } from "./place.js";

export function* gitlabReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  yield "[";
  for (const [index, diagnostic] of diagnostics.entries()) yield (index > 0 ? "," : "") + toJson(issue(diagnostic));
  yield "]\n";
}

function issue(diagnostic: Diagnostic): object {
  const { path, type, message } = diagnostic;
  const span = knownSpan(diagnostic);
  const begin = { line: span?.startLine, column: span?.startColumn };
  const end = { line: span?.endLine, column: span?.endColumn };
  return {
    description: message,
    check_name: type,
    fingerprint: createHash("sha512")
      .update(JSON.stringify([path, begin, end, type, message]))
      .digest("hex"),
    location: { path, positions: { begin, end } },
    severity: isWarning(diagnostic) ? "info" : "minor",
  };
}
