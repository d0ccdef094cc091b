// A method, up to its body or semicolon.
import { endOffset, type MethodNode, type MethodTypeNode, startOffset } from "../../compiler/syntax/tree.js";
import { printName } from "./names.js";
import type { Printer } from "./printer.js";
import { Gap } from "./spacing.js";
import { Trivia } from "./trivia.js";
import { Break } from "./writer.js";

export function printSignature(printer: Printer, { first, nameToken, input, output }: MethodNode, gap: Gap): void {
  printer.token(first, gap);
  printName(printer, nameToken, nameToken, Gap.Space);
  printMethodType(printer, input, Gap.Glued);
  printer.token(input.last + 1, Gap.Space);
  printMethodType(printer, output, Gap.Space);
}

function printMethodType(printer: Printer, node: MethodTypeNode, gap: Gap): void {
  const { first, last, isStream, type } = node;
  const { attachment, out } = printer;
  const scope = attachment.scope(first, last, "statements");
  const padding = attachment.hasComments(first, last) && spansLines(printer, node) ? Break.Line : Break.None;
  printer.token(first, gap);
  out.depth++;
  out.separate(padding);
  printer.gatherDetached(scope, 0);
  if (isStream) printer.token(first + 1, Gap.Glued);
  printName(printer, type.first, type.last, isStream ? Gap.Space : Gap.Glued);
  out.depth--;
  out.separate(padding);
  printer.gatherDetached(scope);
  printer.token(last, Gap.Glued);
}

/** Whether a comment puts a line end between the parentheses. Every other `//` comment there becomes a block. */
function spansLines({ tree, attachment }: Printer, { first, last, isStream }: MethodTypeNode): boolean {
  const inside = new Trivia(tree.source.text);
  if (isStream) inside.gather(endOffset(tree, first + 1), attachment.trailingEnd(first + 2));
  if (inside.comments.some(({ isBlock }) => !isBlock)) return true;
  inside.gather(attachment.trailingEnd(first + 1), startOffset(tree, last));
  return inside.hasTallComment;
}
