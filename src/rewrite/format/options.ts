import type { OptionList, OptionNode } from "../../compiler/syntax/tree.js";
import { closeScope } from "./closing-comments.js";
import { printName } from "./names.js";
import type { Printer } from "./printer.js";
import { Gap, Trailing } from "./spacing.js";
import { printAssigned } from "./values.js";

export function printOptionStatement(printer: Printer, { first, value, last }: OptionNode, gap: Gap): void {
  printer.token(first, gap);
  printName(printer, first + 1, value.first - 2, Gap.Space);
  printer.token(value.first - 1, Gap.Space);
  printer.trailingStyle = Trailing.LineAsBlock;
  printAssigned(printer, value);
  printer.trailingStyle = Trailing.AsWritten;
  printer.token(last, Gap.None);
}

/** One option stays on its field's line, unless a comment comes before it. */
export function printOptionList(printer: Printer, list: OptionList | undefined): void {
  if (!list) return;
  const { first, last, options } = list;
  const { attachment } = printer;
  const scope = attachment.scope(first, last, "items");
  printer.leading(first, Gap.Space);
  printer.bare(first);
  if (options.length === 1 && !attachment.commented[first + 1]) {
    printOption(printer, options[0] as OptionNode, Gap.None, Trailing.LineAsBlock);
    printer.gatherDetached(scope);
    printer.flush(Gap.None);
    printer.token(last, Gap.None);
  } else {
    printer.indentList(first);
    for (const [index, option] of options.entries()) {
      printer.trailingStyle = Trailing.AsWritten;
      if (index > 0) printer.token(option.first - 1, Gap.None);
      printer.gatherDetached(scope, index);
      printOption(
        printer,
        option,
        index > 0 && attachment.isApart(scope, index) ? Gap.BlankLine : Gap.Line,
        Trailing.BlockBelow,
      );
    }
    closeScope(printer, scope, last, "values");
    printer.bare(last);
    printer.trailing(last);
  }
  printer.trailingStyle = Trailing.AsWritten;
}

function printOption(printer: Printer, { first, value }: OptionNode, gap: Gap, afterName: Trailing): void {
  printName(printer, first, value.first - 2, gap);
  printer.trailingStyle = afterName;
  printer.token(value.first - 1, Gap.Space);
  printAssigned(printer, value);
}
