import { Chalk, type ChalkInstance } from "chalk";
import { COMPILE, type Diagnostic, isWarning } from "../../compiler/source/diagnostic.js";
import { counted } from "../../system/util/counted.js";
import { printable } from "./escape.js";
import { Excerpts } from "./excerpt.js";
import { messageOf, pathOf } from "./place.js";

export interface Display {
  readonly color: boolean;
  readonly columns: number;
}

const NARROWEST_EXCERPT = 30;
/** Each costs a decoding of its schemas, and nobody reads more. */
const MOST_WITNESSES = 100;

export async function prettyReport(diagnostics: readonly Diagnostic[], display: Display): Promise<Iterable<string>> {
  const witnesses = new Map<Diagnostic, string | undefined>();
  for (const each of diagnostics.filter(({ witness }) => witness).slice(0, MOST_WITNESSES))
    witnesses.set(each, await each.witness?.());
  return entries(diagnostics, witnesses, display);
}

function* entries(
  diagnostics: readonly Diagnostic[],
  witnesses: ReadonlyMap<Diagnostic, string | undefined>,
  { color, columns }: Display,
): Iterable<string> {
  const style = new Chalk({ level: color ? 1 : 0 });
  const excerpts = new Excerpts();
  for (const diagnostic of diagnostics) {
    const { span, source, hint } = diagnostic;
    const accent = isWarning(diagnostic) ? style.yellow : style.red;
    const lines = [heading(diagnostic, style, accent), `  ${printable(messageOf(diagnostic))}`];
    if (span && source) {
      const number = String(span.startLine).padStart(4);
      const width = Math.max(columns - number.length - 3, NARROWEST_EXCERPT);
      const { text, indent, length } = excerpts.cut(source, span, width);
      lines.push(
        `${style.dim(`${number} │`)} ${text}`,
        `${style.dim(`${" ".repeat(number.length)} │`)} ${" ".repeat(indent)}${accent("^".repeat(length))}`,
      );
    }
    for (const [label, note] of [
      ["harm:", witnesses.get(diagnostic)],
      ["hint:", hint],
    ]) {
      if (note) lines.push(`  ${style.cyan(label)} ${note.split("\n").map(printable).join("\n        ")}`);
    }
    yield `${lines.join("\n")}\n\n`;
  }
  yield `${style.bold[diagnostics.every(isWarning) ? "yellow" : "red"](closingCount(diagnostics))}\n`;
}

/** Begins with `path:line:column`, which terminals turn into a link. */
function heading(diagnostic: Diagnostic, style: ChalkInstance, accent: ChalkInstance): string {
  const { span, type } = diagnostic;
  const place = printable(pathOf(diagnostic)) + (span ? `:${span.startLine}:${span.startColumn}` : "");
  const label = type === COMPILE ? "error" : printable(type) + (isWarning(diagnostic) ? " (warning)" : "");
  return `${style.bold(place)}  ${accent(label)}`;
}

function closingCount(diagnostics: readonly Diagnostic[]): string {
  const noun = diagnostics.every(({ type }) => type === COMPILE) ? "error" : "problem";
  const files = new Set(diagnostics.map(({ path }) => path).filter((path) => path !== undefined)).size;
  const warnings = diagnostics.filter(isWarning).length;
  const counts = [
    ...(warnings === 0 || warnings < diagnostics.length ? [tally(diagnostics.length - warnings, noun)] : []),
    ...(warnings > 0 ? [tally(warnings, "warning")] : []),
  ];
  return counts.join(" and ") + (files > 0 ? ` in ${tally(files, "file")}` : "");
}

function tally(count: number, noun: string): string {
  return counted(count, noun).replace(/\B(?=(\d{3})+ )/g, ",");
}
