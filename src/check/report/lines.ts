// The formats that give each diagnostic one line.
import { type Diagnostic, isWarning, severityOf } from "../../compiler/source/diagnostic.js";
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

/** Put together by hand, as neighbouring findings mostly share their path and rule, which are then quoted once. */
export function* jsonReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  const path = jsonMember('"path":', ",");
  const type = jsonMember(',"type":');
  const message = jsonMember(',"message":');
  const plugin = jsonMember(',"plugin":');
  const policy = jsonMember(',"policy":');
  for (const each of diagnostics) {
    const span = spanOf(each);
    const start = `"start_line":${span.startLine},"start_column":${span.startColumn}`;
    const end = `,"end_line":${span.endLine},"end_column":${span.endColumn}`;
    const finding = type(each.type) + message(each.message) + plugin(each.plugin) + policy(each.policy);
    // Errors keep exactly buf's keys.
    const severity = isWarning(each) ? ',"severity":"warning"' : "";
    yield `{${path(each.path)}${start}${end}${finding}${severity}}\n`;
  }
}

/** Writes a value between two texts, or nothing for no value. */
function jsonMember(before: string, after = ""): (value: string | undefined) => string {
  let lastValue: string | undefined;
  let member = "";
  return (value) => {
    if (value !== lastValue) member = value === undefined ? "" : before + toJson(value) + after;
    lastValue = value;
    return member;
  };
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
