import { compareText } from "../../system/util/compare-text.js";
import { type Part, sourceOf, spanOf } from "../schema/locate.js";
import type { Element } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import { compareDiagnostics, type Diagnostic } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import type { Fix } from "./fix.js";

/** What a rule says. It points at an element, so that only the findings that are kept cost a span. */
export interface Report {
  readonly element: Element;
  /** The piece of the declaration to point at; all of it by default. */
  readonly part?: Part;
  /** Stands alone: names the element and says what would be right. */
  readonly message: string;
  readonly hint?: string | undefined;
  /** Tells this from the rule's other reports on the same part. Baselines store it, so it must never be reworded. */
  readonly detail?: string | undefined;
  /** Called only when fixes are wanted. It gives nothing where this case has no fix. */
  readonly fix?: () => Fix | undefined;
}

export function toFinding(ruleId: string, report: Report, policy: string | undefined): Diagnostic {
  const { element, part, message, hint, detail } = report;
  const file = fileOf(element);
  const span = reportedSpan(report);
  const key = { element: keyNameOf(element), detail: detail ?? detailOf(part), file: file.path };
  return { type: ruleId, message, hint, path: file.displayPath, span, policy, source: sourceOf(file), key };
}

/** A report on a whole file has none. */
export function reportedSpan({ element, part }: Pick<Report, "element" | "part">): Span | undefined {
  return element.kind === "file" && part === undefined ? undefined : spanOf(element, part);
}

/** Baselines store this. An enum value is named through its enum, though its full name skips that. */
export function keyNameOf(element: Element): string {
  if (element.kind === "file") return element.path;
  if (element.kind === "extensionRange") return element.parent.fullName;
  return element.kind === "enumValue" ? `${element.parent.fullName}.${element.name}` : element.fullName;
}

/** An element has one of each named part, but any number of the others. */
function detailOf(part: Part | undefined): string | undefined {
  if (part === undefined || typeof part === "string") return undefined;
  if ("option" in part) return part.option.join(".") + (part.index ? `[${part.index}]` : "");
  if ("reservedName" in part) return part.reservedName;
  return "path" in part ? part.path : `${part.start} to ${part.end}`;
}

/** In the order of reports, without repeats. Findings that read the same but differ in key stay, for the baseline. */
export function orderFindings<Finding extends Diagnostic>(findings: readonly Finding[]): Finding[] {
  return distinct(findings, (a, b) => compareDiagnostics(a, b) || compareText(keyText(a), keyText(b)));
}

/** In the order of reports, with those that read the same listed once. */
export function orderReport(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return distinct(diagnostics, compareDiagnostics);
}

function keyText({ key }: Diagnostic): string {
  return JSON.stringify(key ?? "");
}

function distinct<Item>(items: readonly Item[], compare: (a: Item, b: Item) => number): Item[] {
  return items.toSorted(compare).filter((item, index, sorted) => {
    const next = sorted[index + 1];
    return next === undefined || compare(item, next) !== 0;
  });
}
