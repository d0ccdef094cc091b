import { createHash } from "node:crypto";
import { type Diagnostic, isWarning } from "../../compiler/source/diagnostic.js";
import { toJson } from "./escape.js";
import { requiredPath, spanOf } from "./place.js";

export function* gitlabReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  yield "[";
  for (const [index, diagnostic] of diagnostics.entries()) yield (index > 0 ? "," : "") + toJson(issue(diagnostic));
  yield "]\n";
}

function issue(diagnostic: Diagnostic): object {
  const { path, type, message } = diagnostic;
  const span = spanOf(diagnostic);
  const begin = { line: span.startLine, column: span.startColumn };
  const end = { line: span.endLine, column: span.endColumn };
  return {
    description: message,
    check_name: type,
    fingerprint: createHash("sha512")
      .update(JSON.stringify([path, ...(path === undefined ? [{}, {}] : [begin, end]), type, message]))
      .digest("hex"),
    location: { path: requiredPath(diagnostic), positions: { begin, end } },
    severity: isWarning(diagnostic) ? "info" : "minor",
  };
}
