import { type Part, sourceOf, spanOf } from "../schema/locate.js";
import type { Element } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import { compareDiagnostics, type Diagnostic } from "../source/diagnostic.js";
import type { Fix } from "./fix.js";

/** What a rule says. It points at an element, so that only the findings that are kept cost a span. */
export interface Report {
  readonly element: Element;
  /** The piece of the declaration to point at; all of it by default. */
  readonly part?: Part;
  /** Stands alone: names the element and says what would be right. */
  readonly message: string;
  readonly hint?: string | undefined;
  /** Called only when fixes are wanted. It gives nothing where this case has no fix. */
  readonly fix?: () => Fix | undefined;
}

export function toFinding(
  ruleId: string,
  { element, part, message, hint }: Report,
  policy: string | undefined,
): Diagnostic {
  const file = fileOf(element);
  const span = element === file && part === undefined ? undefined : spanOf(element, part);
  return { type: ruleId, message, hint, path: file.displayPath, span, policy, source: sourceOf(file) };
}

/** In the order of reports, with those that read the same listed once. */
export function orderFindings<Finding extends Diagnostic>(findings: readonly Finding[]): Finding[] {
  return findings.toSorted(compareDiagnostics).filter((finding, index, sorted) => {
    const next = sorted[index + 1];
    return next === undefined || compareDiagnostics(finding, next) !== 0;
  });
}
