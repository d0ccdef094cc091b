// Breaks that are no part of the verdict, but must not pass in silence.
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { printable } from "../report/escape.js";

const MOST_TOLD = 25;

/** One warning for each, up to a limit. */
export function noticesOf(findings: readonly Diagnostic[]): string[] {
  const missed = findings
    .filter(({ standing }) => standing === "missedByBuf")
    .map((each) => `${placed(each)} ${each.hint} buf passes this; --exact fails it as ${each.type}.`);
  const undecided = findings
    .filter(({ standing }) => standing === "undecided")
    .map((each) => `${placed(each)} Whether that breaks anything cannot be decided, so it does not fail ${each.type}.`);
  const told = [...new Set(missed)];
  const more =
    told.length > MOST_TOLD ? [`buf passes ${told.length - MOST_TOLD} more breaks; --exact lists them all`] : [];
  return [...told.slice(0, MOST_TOLD), ...more, ...new Set(undecided)].map(printable);
}

function placed({ path, key, span, message }: Diagnostic): string {
  return `${path ?? key?.file}${span ? `:${span.startLine}:${span.startColumn}` : ""}: ${message}`;
}
