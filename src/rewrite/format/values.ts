// Option values. A message or list stays on one line if it holds one plain scalar at most, and no comment.
import { Token } from "../../compiler/syntax/tokens.js";
import {
  endOffset,
  type ListLiteral,
  type LiteralField,
  type MessageLiteral,
  startOffset,
  type ValueNode,
} from "../../compiler/syntax/tree.js";
import { closeScope } from "./closing-comments.js";
import { printExtensionKey, printItems } from "./lists.js";
import { printName } from "./names.js";
import type { Printer } from "./printer.js";
import { isInParts, printSigned, printString } from "./scalars.js";
import { Gap, Trailing } from "./spacing.js";
import { isSeparator } from "./token-runs.js";

// As in buf, this test does not see a blank line that ends in CRLF.
const BLANK_LINE = /\n[ \t]*\n/;

/** Prints a value after `=` or `:`. */
export function printAssigned(printer: Printer, value: ValueNode): void {
  const indent = isInParts(value) ? 1 : 0;
  printer.out.depth += indent;
  printValue(printer, value, Gap.Space);
  printer.out.depth -= indent;
}

function printValue(printer: Printer, value: ValueNode, gap: Gap): void {
  if (isBracketed(value)) {
    printBracketed(printer, value, gap);
    printer.trailing(value.last);
  } else if (value.kind === "string") {
    printString(printer, value, gap);
  } else {
    printSigned(printer, value, gap);
  }
}

/** Leaves the comments that trail the closing bracket to the caller. */
function printBracketed(printer: Printer, value: MessageLiteral | ListLiteral, gap: Gap): void {
  const { trailingStyle } = printer;
  const isBroken = value.kind === "messageLiteral" && !staysInline(printer, value);
  printer.leading(value.first, gap === Gap.Item && isBroken ? Gap.Line : gap);
  printer.trailingStyle &= ~Trailing.LineAsBlock;
  if (value.kind === "list") printItems(printer, value, value.items, fitsLine(value.items), printValue);
  else printMessage(printer, value, isBroken);
  printer.trailingStyle = trailingStyle;
}

function printMessage(printer: Printer, { first, last, fields }: MessageLiteral, isBroken: boolean): void {
  const { attachment, tree } = printer;
  printBrace(printer, first, "{");
  if (!isBroken) {
    for (const field of fields) printField(printer, field, Gap.None);
  } else {
    const scope = attachment.scope(first, last, printer.kind(first - 1) === Token.Equals ? "items" : "statements");
    printer.out.depth++;
    printer.gatherTrailing(first);
    printer.flushLast(Gap.Line);
    for (const [index, field] of fields.entries()) {
      const previous = fields[index - 1];
      const between =
        previous && tree.source.text.slice(endOffset(tree, previous.last), startOffset(tree, field.first));
      const isApart = between !== undefined && (attachment.isApart(scope, index) || BLANK_LINE.test(between));
      printer.gatherDetached(scope, index);
      printField(printer, field, isApart ? Gap.BlankLine : Gap.Line);
    }
    closeScope(printer, scope, last, "values");
  }
  printBrace(printer, last, "}");
}

/** Angle brackets become braces. */
function printBrace(printer: Printer, token: number, brace: string): void {
  if (printer.kind(token) === brace.charCodeAt(0)) printer.bare(token);
  else printer.out.write(brace);
}

/** A field gains its colon, and loses the `,` or `;` after it. */
function printField(printer: Printer, { name, hasColon, value, last }: LiteralField, gap: Gap): void {
  const { trailingStyle } = printer;
  if (name.isExtension) {
    printExtensionKey(printer, name, gap);
    printer.trailingStyle = isBracketed(value) ? Trailing.LineAsBlock : Trailing.BlockBelow;
    printer.trailing(name.last);
  } else {
    printName(printer, name.first, name.last, gap);
  }
  printer.trailingStyle = Trailing.BlockBelow | (isBracketed(value) ? Trailing.LineAsBlock : 0);
  if (hasColon) printer.token(name.last + 1, printer.attachment.commented[name.last + 1] ? Gap.Space : Gap.None);
  else printer.out.write(":");
  if (isBracketed(value)) {
    printBracketed(printer, value, Gap.Space);
    printer.trailingStyle = Trailing.LineAsBlock;
    printer.trailing(last);
  } else {
    printAssigned(printer, value);
  }
  if (isSeparator(printer.kind(last + 1))) dropSeparator(printer, last + 1, isBracketed(value));
  printer.trailingStyle = trailingStyle;
}

/** Keeps the comments that lead the separator, most of which buf drops with it. */
function dropSeparator(printer: Printer, separator: number, followsBracket: boolean): void {
  const staysOnLine = followsBracket && printer.attachment.sharesLineWithPrevious(separator);
  if (staysOnLine) printer.leading(separator, Gap.None);
  printer.trailing(separator);
  if (!staysOnLine) printer.gatherLeading(separator);
  printer.flushLast(Gap.Line);
}

function staysInline(printer: Printer, { first, last, fields }: MessageLiteral): boolean {
  return fitsLine(fields.map(({ value }) => value)) && !printer.attachment.hasComments(first, last);
}

function isBracketed(value: ValueNode): value is MessageLiteral | ListLiteral {
  return value.kind === "messageLiteral" || value.kind === "list";
}

function fitsLine(values: readonly ValueNode[]): boolean {
  return values.length < 2 && !values.some((value) => isBracketed(value) || isInParts(value));
}
