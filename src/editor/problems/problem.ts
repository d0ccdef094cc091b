import { COMPILE, type Diagnostic, isWarning } from "../../compiler/source/diagnostic.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { type Extent, extentOfSpan } from "../text/places.js";

/** A diagnostic at its offsets, so that it can move with an edit. */
export interface Problem extends Extent, Pick<Diagnostic, "type" | "code" | "message" | "related" | "repair" | "rule"> {
  /** Set on a lint finding that a comment could silence, if the config allows that. */
  readonly heedsComments?: boolean;
  readonly check: "compile" | "lint" | "breaking" | "config";
  /** A finding is one step milder than on the command line, which leaves "error" to what stops the build. */
  readonly level: "error" | "warning" | "note";
}

/** The problems of a file, and the text that they were found in. */
export interface Marked {
  readonly source: SourceFile;
  readonly problems: readonly Problem[];
}

export const CONFIG = "CONFIG";

export function problemOf(diagnostic: Diagnostic, source: SourceFile, findingOf: "lint" | "breaking"): Problem {
  const { type, code, message, hint, span, related, repair, rule, policy } = diagnostic;
  const check = type === COMPILE ? "compile" : findingOf;
  return {
    ...(span ? extentOfSpan(source, span) : firstLineOf(source)),
    ...{ type, code, related, repair, rule, check },
    heedsComments: check === "lint" && span !== undefined && policy === undefined,
    message: hint ? `${message}\n${hint}` : message,
    level: type === COMPILE ? "error" : isWarning(diagnostic) ? "note" : "warning",
  };
}

/** A clash between two files is reported in one. An editor may have only the other open, so it is marked in both. */
export function withEchoes(errors: readonly Diagnostic[]): Diagnostic[] {
  return errors.flatMap((error) => {
    const { code, source, span, related = [] } = error;
    if (!code?.startsWith("duplicate-") || !source || !span) return error;
    const others = related.filter((place) => place.source.displayPath !== source.displayPath);
    const back = [{ source, span, message: "reported here" }];
    return [
      error,
      ...others.map((place) => ({
        ...error,
        ...place,
        message: error.message,
        path: place.source.displayPath,
        related: back,
      })),
    ];
  });
}

/** Stands for all of a file. */
export function firstLineOf(source: SourceFile): Extent {
  return { start: 0, end: source.lineText(1).length };
}

/** A Failure's message, marked at the place that it starts with if that is in this file. */
export function faultIn(source: SourceFile, message: string): Problem {
  const problem = { type: CONFIG, check: "config", level: "error" } as const;
  const rest = message.startsWith(`${source.displayPath}:`) ? message.slice(source.displayPath.length) : undefined;
  const [, line, column, cause = message] = /^:(?:(\d+):(\d+):)? ?(.*)$/s.exec(rest ?? "") ?? [];
  if (line === undefined) return { ...problem, ...firstLineOf(source), message: cause };
  const [startLine, startColumn] = [Number(line), Number(column)];
  const { start } = extentOfSpan(source, { startLine, startColumn, endLine: startLine, endColumn: startColumn });
  const word = /^[^\s,\]}]*?(?=:?(?:[\s,\]}]|$))/.exec(source.text.slice(start))?.[0] ?? "";
  return { ...problem, start, end: start + word.length, message: cause };
}
