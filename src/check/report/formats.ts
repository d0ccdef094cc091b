import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { githubActionsReport, jsonReport, msvsReport, textReport } from "./lines.js";
import type { Display } from "./pretty.js";

export const REPORT_FORMATS = [
  "pretty",
  "text",
  "json",
  "msvs",
  "junit",
  "github-actions",
  "gitlab-code-quality",
  "sarif",
] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** A report in pieces, so that a long one is never held whole. Formats with dependencies load on demand. */
export async function formatReport(
  diagnostics: readonly Diagnostic[],
  format: ReportFormat,
  display: Display,
): Promise<Iterable<string>> {
  switch (format) {
    case "pretty":
      return (await import("./pretty.js")).prettyReport(diagnostics, display);
    case "text":
      return textReport(diagnostics);
    case "json":
      return jsonReport(diagnostics);
    case "msvs":
      return msvsReport(diagnostics);
    case "junit":
      return (await import("./junit.js")).junitReport(diagnostics);
    case "github-actions":
      return githubActionsReport(diagnostics);
    case "gitlab-code-quality":
      return (await import("./gitlab.js")).gitlabReport(diagnostics);
    case "sarif":
      return (await import("./sarif.js")).sarifReport(diagnostics);
  }
}
