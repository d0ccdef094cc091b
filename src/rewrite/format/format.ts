import { CompileFailure } from "../../compiler/source/compile-failure.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { parse } from "../../compiler/syntax/parse.js";
import type { SyntaxTree } from "../../compiler/syntax/tree.js";
import { Section, sortedStatements } from "./order.js";
import { Printer } from "./printer.js";
import { Gap } from "./spacing.js";
import { printStatement } from "./statements.js";

/** A schema's text as the formatter lays it out. Throws `CompileFailure` on a syntax error. */
export function formatSource(source: SourceFile, indent: string): string {
  const { tree, diagnostics } = parse(source);
  if (diagnostics.length > 0) throw new CompileFailure(diagnostics);
  return formatTree(tree, indent);
}

/** The tree must be free of syntax errors. `indentOf` gives a workspace's indent. */
export function formatTree(tree: SyntaxTree, indent: string, { keepsImportOrder = false } = {}): string {
  const printer = new Printer(tree, indent);
  const { attachment } = printer;
  const end = tree.tokens.kinds.length - 1;
  if (end === 0 && !attachment.commented[end]) return "";
  const scope = attachment.scope(-1, end, "statements");
  let previous: Section | undefined;
  for (const { node, index, section } of sortedStatements(tree, keepsImportOrder)) {
    printer.gatherDetached(scope, index);
    const gap = isApart(previous, section, attachment.isApart(scope, index)) ? Gap.BlankLine : Gap.Line;
    printStatement(printer, node, previous === undefined ? Gap.First : gap);
    previous = section;
  }
  printer.gatherDetached(scope);
  printer.gatherLeading(end);
  printer.flushLast(previous !== undefined && attachment.followsBlankLine(end) ? Gap.BlankLine : Gap.Line);
  return printer.out.finish();
}

function isApart(previous: Section | undefined, section: Section, wasApart: boolean): boolean {
  if (section === Section.Imports || section === Section.Options) return previous !== section;
  return wasApart || (previous === Section.Syntax && section !== Section.Package);
}
