// The comments before a closing bracket that has a line of its own.
import { Token } from "../../compiler/syntax/tokens.js";
import type { Scope } from "./attachment.js";
import type { Printer } from "./printer.js";
import { Gap } from "./spacing.js";
import { Break } from "./writer.js";

/** Ends an indented block or literal, up to its closing bracket. Which blank lines survive here is buf's choice. */
export function closeScope(printer: Printer, scope: Scope, close: number, holds: "statements" | "values"): void {
  const { attachment, pending, out } = printer;
  printer.gatherDetached(scope);
  const detached = pending.comments.length;
  const endsInBlankLine = pending.lineEnds > 1;
  printer.gatherLeading(close);
  if (detached === 0) {
    const isApart = scope.runs.length > 1 && (attachment.followsBlankLine(close) || attachment.hasDetached(close));
    printer.flushLast(isApart ? Gap.BlankLine : Gap.Line);
  } else if (holds === "statements" || pending.comments.length > detached) {
    for (const comment of pending.comments.slice(0, detached)) comment.lineEndsBefore = 1;
    printer.flushLast(Gap.Line);
  } else {
    const endsList = printer.kind(close) === Token.CloseBracket && printer.kind(close - 1) !== Token.CloseBrace;
    printer.flushLast(endsList && attachment.followsBlankLine(close) ? Gap.BlankLine : Gap.Line);
    if (endsInBlankLine) out.separate(Break.BlankLine);
  }
  out.depth--;
  out.separate(Break.Line);
}
