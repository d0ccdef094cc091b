import { Token } from "../../compiler/syntax/tokens.js";
import type { Printer } from "./printer.js";
import { Gap, Trailing } from "./spacing.js";

/** Prints a dotted name, which may hold extensions in parentheses, without breaking its line. */
export function printName(printer: Printer, first: number, last: number, gap: Gap): void {
  const { trailingStyle } = printer;
  printer.trailingStyle |= Trailing.LineAsBlock;
  for (let token = first; token <= last; token++) {
    if (printer.kind(token) === Token.OpenParen) {
      printer.leading(token, token === first ? gap : Gap.Glued);
      printer.bare(token);
      token = printExtension(printer, token);
    } else {
      printer.token(token, token === first ? gap : Gap.Glued);
    }
  }
  printer.trailingStyle = trailingStyle;
}

/** Prints what follows the opening parenthesis, and returns the closing one. */
function printExtension(printer: Printer, open: number): number {
  let close = open;
  while (printer.kind(close) !== Token.CloseParen) close++;
  const scope = printer.attachment.scope(open, close, "statements");
  printer.gatherTrailing(open);
  printer.gatherDetached(scope, 0);
  printName(printer, open + 1, close - 1, Gap.Tight);
  printer.gatherDetached(scope);
  printer.token(close, Gap.Glued);
  return close;
}
