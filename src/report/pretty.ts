import { Chalk, type ChalkInstance } from "chalk";
import { COMPILE, type Diagnostic } from "../source/diagnostic.js";
import { printable } from "./escape.js";
import { Excerpts } from "./excerpt.js";
import { messageOf, pathOf } from "./place.js";

export interface Display {
  readonly color: boolean;
  readonly columns: number;
}

const NARROWEST_EXCERPT = 30;

export function* prettyReport(diagnostics: readonly Diagnostic[], { color, columns }: Display): Iterable<string> {
  const style = new Chalk({ level: color ? 1 : 0 });
  const excerpts = new Excerpts();
  for (const diagnostic of diagnostics) {
    const { span, source, hint } = diagnostic;
    const lines = [heading(diagnostic, style), `  ${printable(messageOf(diagnostic))}`];
    if (span && source) {
      const number = String(span.startLine).padStart(4);
      const width = Math.max(columns - number.length - 3, NARROWEST_EXCERPT);
      const { text, indent, length } = excerpts.cut(source, span, width);
      lines.push(
        `${style.dim(`${number} │`)} ${text}`,
        `${style.dim(`${" ".repeat(number.length)} │`)} ${" ".repeat(indent)}${style.red("^".repeat(length))}`,
      );
    }
    if (hint) lines.push(`  ${style.cyan("hint:")} ${hint.split("\n").map(printable).join("\n        ")}`);
    yield `${lines.join("\n")}\n\n`;
  }
  yield `${style.bold.red(closingCount(diagnostics))}\n`;
}

/** Begins with `path:line:column`, which terminals turn into a link. */
function heading(diagnostic: Diagnostic, style: ChalkInstance): string {
  const { span, type } = diagnostic;
  const place = printable(pathOf(diagnostic)) + (span ? `:${span.startLine}:${span.startColumn}` : "");
  return `${style.bold(place)}  ${style.red(type === COMPILE ? "error" : printable(type))}`;
}

function closingCount(diagnostics: readonly Diagnostic[]): string {
  const noun = diagnostics.every(({ type }) => type === COMPILE) ? "error" : "problem";
  const files = new Set(diagnostics.map(({ path }) => path).filter((path) => path !== undefined)).size;
  return counted(diagnostics.length, noun) + (files > 0 ? ` in ${counted(files, "file")}` : "");
}

function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}
