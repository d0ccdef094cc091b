// The formats that give each diagnostic one line.
import { type Diagnostic, isWarning, severityOf } from "../source/diagnostic.js";
import { printable, toJson, workflowMessage, workflowProperty } from "./escape.js";
import { knownSpan, messageOf, pathOf, spanOf } from "./place.js";

export function textLine(diagnostic: Diagnostic): string {
  const { startLine, startColumn } = spanOf(diagnostic);
  const label = isWarning(diagnostic) ? "warning: " : "";
  return `${printable(pathOf(diagnostic))}:${startLine}:${startColumn}:${label}${printable(messageOf(diagnostic))}`;
}

export function* textReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  for (const diagnostic of diagnostics) yield `${textLine(diagnostic)}\n`;
}

export function* jsonReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  for (const diagnostic of diagnostics) {
    const span = spanOf(diagnostic);
    const entry = {
      path: diagnostic.path,
      start_line: span.startLine,
      start_column: span.startColumn,
      end_line: span.endLine,
      end_column: span.endColumn,
      type: diagnostic.type,
      message: diagnostic.message,
      plugin: diagnostic.plugin,
      policy: diagnostic.policy,
      // Errors keep exactly buf's keys.
      severity: isWarning(diagnostic) ? "warning" : undefined,
    };
    yield `${toJson(entry)}\n`;
  }
}

export function* msvsReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  for (const diagnostic of diagnostics) {
    const { startLine, startColumn } = spanOf(diagnostic);
    const place = `${pathOf(diagnostic)}(${startLine},${startColumn})`;
    yield `${printable(`${place} : ${severityOf(diagnostic)} ${diagnostic.type} : ${messageOf(diagnostic)}`)}\n`;
  }
}

export function* githubActionsReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  for (const diagnostic of diagnostics) {
    const span = knownSpan(diagnostic);
    const place = span
      ? `,line=${span.startLine},col=${span.startColumn},endLine=${span.endLine},endColumn=${span.endColumn}`
      : "";
    const file = workflowProperty(pathOf(diagnostic));
    yield `::${severityOf(diagnostic)} file=${file}${place}::${workflowMessage(messageOf(diagnostic))}\n`;
  }
}
