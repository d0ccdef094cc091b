import type { Diagnostic } from "../source/diagnostic.js";
import { xmlAttribute } from "./escape.js";
import { textLine } from "./lines.js";
import { knownSpan, pathOf } from "./place.js";

/** A suite for each file, and a failed case for each diagnostic. */
export function* junitReport(diagnostics: readonly Diagnostic[]): Iterable<string> {
  const byPath = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const path = pathOf(diagnostic);
    const group = byPath.get(path) ?? [];
    group.push(diagnostic);
    byPath.set(path, group);
  }
  yield "<testsuites>\n";
  for (const [path, group] of byPath) {
    const name = xmlAttribute(path.replace(/\.proto$/, ""));
    yield `  <testsuite name="${name}" tests="${group.length}" failures="${group.length}" errors="0">\n`;
    for (const diagnostic of group) yield testCase(diagnostic);
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}

function testCase(diagnostic: Diagnostic): string {
  const span = knownSpan(diagnostic);
  const type = xmlAttribute(diagnostic.type);
  return (
    `    <testcase name="${type}${span ? `_${span.startLine}_${span.startColumn}` : ""}">\n` +
    `      <failure message="${xmlAttribute(textLine(diagnostic))}" type="${type}"></failure>\n` +
    "    </testcase>\n"
  );
}
