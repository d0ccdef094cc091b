import { type Diagnostic, isWarning } from "../../compiler/source/diagnostic.js";
import { groupBy } from "../../system/util/group-by.js";
import { xmlAttribute } from "./escape.js";
import { textLine } from "./lines.js";
import { knownSpan, pathOf } from "./place.js";

/** A suite for each file, and a case for each diagnostic: failed for an error, and passed with output for a warning. */
export function* junitReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  const byPath = groupBy(diagnostics, (diagnostic) => [pathOf(diagnostic)]);
  yield "<testsuites>\n";
  for (const [path, group] of byPath) {
    const name = xmlAttribute(path.replace(/\.proto$/, ""));
    const failures = group.filter((diagnostic) => !isWarning(diagnostic)).length;
    yield `  <testsuite name="${name}" tests="${group.length}" failures="${failures}" errors="0">\n`;
    for (const diagnostic of group) yield testCase(diagnostic);
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

function testCase(diagnostic: Diagnostic): string {
  const span = knownSpan(diagnostic);
  const type = xmlAttribute(diagnostic.type);
  const text = xmlAttribute(textLine(diagnostic));
  const outcome = isWarning(diagnostic)
    ? `<system-out>${text}</system-out>`
    : `<failure message="${text}" type="${type}"></failure>`;
  return (
    `    <testcase name="${type}${span ? `_${span.startLine}_${span.startColumn}` : ""}">\n` +
    `      ${outcome}\n` +
    "    </testcase>\n"
  );
}
