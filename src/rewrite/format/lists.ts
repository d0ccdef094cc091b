// Square brackets within a message literal.
import { Token } from "../../compiler/syntax/tokens.js";
import type { Node } from "../../compiler/syntax/tree.js";
import { closeScope } from "./closing-comments.js";
import { printName } from "./names.js";
import type { Printer } from "./printer.js";
import { Gap, Trailing } from "./spacing.js";

/** Prints from bracket to bracket, without the comments outside them. Changes the printer's `trailingStyle`. */
export function printItems<Item extends Node>(
  printer: Printer,
  { first, last }: Node,
  items: readonly Item[],
  fitsLine: boolean,
  printItem: (printer: Printer, item: Item, gap: Gap) => void,
): void {
  const { attachment } = printer;
  printer.bare(first);
  if (fitsLine && !attachment.hasComments(first, last)) {
    for (const item of items) printItem(printer, item, Gap.None);
  } else {
    const scope = attachment.scope(first, last, "items");
    printer.indentList(first);
    for (const [index, item] of items.entries()) {
      printer.gatherDetached(scope, index);
      printer.trailingStyle = Trailing.BlockBelow;
      const isInParts = printer.kind(item.first) === Token.String && item.first < item.last;
      if (index > 0 && !isInParts && attachment.isApart(scope, index)) printItem(printer, item, Gap.BlankLine);
      else printItem(printer, item, attachment.sharesLineWithPrevious(item.first) ? Gap.Line : Gap.Item);
      printer.trailingStyle = Trailing.AsWritten;
      if (index < items.length - 1) printer.token(item.last + 1, Gap.None);
    }
    closeScope(printer, scope, last, "values");
  }
  printer.bare(last);
}

/** An extension's name or a type URL is laid out as a list of one. */
export function printExtensionKey(printer: Printer, key: Node, gap: Gap): void {
  const isBroken = printer.attachment.hasComments(key.first, key.last);
  printer.leading(key.first, isBroken && gap === Gap.Line ? Gap.Item : gap);
  printItems(printer, key, [{ first: key.first + 1, last: key.last - 1 }], true, (_, { first, last }, nameGap) =>
    printName(printer, first, last, nameGap),
  );
}
