import { Token } from "../../compiler/syntax/tokens.js";
import type { Node, ValueNode } from "../../compiler/syntax/tree.js";
import { printName } from "./names.js";
import type { Printer } from "./printer.js";
import { Gap, Trailing } from "./spacing.js";

/** A number or a word, with its sign. */
export function printSigned(printer: Printer, { first, last }: Node, gap: Gap): void {
  if (first < last) printer.token(first, gap);
  const lastGap = first < last ? Gap.Padded : gap;
  if (printer.kind(last) === Token.Identifier) printName(printer, last, last, lastGap);
  else printer.token(last, lastGap);
}

/** A string in several parts has a line for each. */
export function printString(printer: Printer, { first, last }: Node, gap: Gap): void {
  if (first < last) {
    const { trailingStyle } = printer;
    const scope = printer.attachment.scope(first, last, "statements");
    printer.trailingStyle = Trailing.AsWritten;
    for (let token = first; token < last; token++) {
      printer.token(token, Gap.Line);
      printer.gatherDetached(scope, token - first);
    }
    printer.gatherDetached(scope);
    printer.trailingStyle = trailingStyle;
  }
  printer.token(last, first < last ? Gap.Line : gap);
}

export function isInParts(value: ValueNode): boolean {
  return value.kind === "string" && value.first < value.last;
}
