import { isAbsolute } from "node:path";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver/node";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { Failure } from "../../system/failure.js";
import type { Problem } from "../problems/problem.js";
import { extentOfSpan, rangeOf } from "../text/places.js";
import { type Context, uriOf } from "./context.js";
import { fileUri } from "./uris.js";

const SEVERITIES: Readonly<Record<Problem["level"], DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticOf(context: Context, source: SourceFile, problem: Problem): Diagnostic {
  const { type, code, check, level, message, related } = problem;
  const page = pageOf(context, problem);
  const places = related?.filter((place) => isAbsolute(place.source.displayPath));
  return {
    range: rangeOf(source, problem),
    severity: SEVERITIES[level],
    code: code ?? type,
    codeDescription: page === undefined ? undefined : { href: fileUri(page) },
    source: check === "lint" || check === "breaking" ? `strop ${check}` : "strop",
    message,
    tags: type === "IMPORT_USED" ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: places?.map((place) => ({
      message: place.message,
      location: {
        uri: uriOf(context, place.source.displayPath),
        range: rangeOf(place.source, extentOfSpan(place.source, place.span)),
      },
    })),
  };
}

/** A cache that cannot be written costs the link, and no more. */
function pageOf({ workbench }: Context, { check, type, rule }: Problem): string | undefined {
  try {
    return check === "lint" || check === "breaking" ? workbench.projects.copies.ofRule(type, rule) : undefined;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
