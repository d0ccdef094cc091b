import { Token } from "../../compiler/syntax/tokens.js";
import type { Body, Declaration, FieldNode, Node, RangeNode } from "../../compiler/syntax/tree.js";
import { closeScope } from "./closing-comments.js";
import { printName } from "./names.js";
import { printOptionList, printOptionStatement } from "./options.js";
import type { Printer } from "./printer.js";
import { printSigned, printString } from "./scalars.js";
import { printSignature } from "./signature.js";
import { Gap } from "./spacing.js";

export function printStatement(printer: Printer, node: Declaration, gap: Gap): void {
  let body: Body | undefined;
  switch (node.kind) {
    case "empty":
      printer.leading(node.first, gap);
      printer.trailing(node.first);
      return;
    case "option":
      printOptionStatement(printer, node, gap);
      return;
    case "field":
      printField(printer, node, gap);
      body = node.group;
      break;
    case "method":
      printSignature(printer, node, gap);
      body = node.body;
      break;
    case "message":
    case "enum":
    case "oneof":
    case "service":
    case "extend": {
      const name = node.kind === "extend" ? node.extendee.first : node.nameToken;
      printWords(printer, node.first, name - 1, gap);
      printName(printer, name, node.body.first - 1, Gap.Space);
      body = node.body;
      break;
    }
    case "syntax":
    case "import": {
      const text = node.kind === "syntax" ? node.value : node.path;
      printWords(printer, node.first, text.first - 1, gap);
      printString(printer, text, Gap.Space);
      break;
    }
    case "package":
      printer.token(node.first, gap);
      printName(printer, node.name.first, node.name.last, Gap.Space);
      break;
    case "enumValue":
      printName(printer, node.first, node.first, gap);
      printer.token(node.first + 1, Gap.Space);
      printSigned(printer, node.number, Gap.Space);
      printOptionList(printer, node.options);
      break;
    case "extensions":
      printer.token(node.first, gap);
      printSeries(printer, node.ranges, printRange);
      printOptionList(printer, node.options);
      break;
    case "reserved":
      printer.token(node.first, gap);
      printSeries(printer, node.ranges, printRange);
      printSeries(printer, node.names, (_, name) =>
        name.isQuoted ? printString(printer, name, Gap.Space) : printName(printer, name.first, name.last, Gap.Space),
      );
      break;
  }
  if (body) printBody(printer, body);
  else printer.token(node.last, Gap.None);
}

function printBody(printer: Printer, { first, last, declarations }: Body): void {
  const { attachment, out } = printer;
  const scope = attachment.scope(first, last, "statements");
  printer.leading(first, Gap.Space);
  printer.bare(first);
  if (declarations.some(({ kind }) => kind !== "empty") || attachment.hasComments(first, last)) {
    printer.trailing(first);
    out.depth++;
    for (let index = 0; index < declarations.length; index++) {
      printer.gatherDetached(scope, index);
      const isApart = index > 0 && attachment.isApart(scope, index);
      printStatement(printer, declarations[index] as Declaration, isApart ? Gap.BlankLine : Gap.Line);
    }
    closeScope(printer, scope, last, "statements");
  }
  printer.bare(last);
  printer.trailing(last);
}

function printField(printer: Printer, node: FieldNode, gap: Gap): void {
  const { type, map, nameToken } = node;
  if (node.label) printer.token(node.first, gap);
  const typeGap = node.label ? Gap.Space : gap;
  if (map) {
    const scope = printer.attachment.scope(type.first + 1, type.last, "statements");
    printName(printer, type.first, type.first, typeGap);
    printer.token(type.first + 1, Gap.Glued);
    printer.gatherDetached(scope, 0);
    printName(printer, map.key.first, map.key.last, Gap.Glued);
    printer.gatherDetached(scope, 1);
    printer.token(map.key.last + 1, Gap.None);
    printName(printer, map.value.first, map.value.last, Gap.Space);
    printer.token(type.last, Gap.Glued);
  } else if (node.group) {
    printer.token(type.first, typeGap);
  } else {
    printName(printer, type.first, type.last, typeGap);
  }
  printName(printer, nameToken, nameToken, Gap.Space);
  printWords(printer, nameToken + 1, node.numberToken, Gap.Space);
  printOptionList(printer, node.options);
}

function printWords(printer: Printer, first: number, last: number, gap: Gap): void {
  for (let token = first; token <= last; token++) printer.token(token, token === first ? gap : Gap.Space);
}

function printSeries<Item extends Node>(
  printer: Printer,
  items: readonly Item[],
  printItem: (printer: Printer, item: Item) => void,
): void {
  for (const item of items) {
    printItem(printer, item);
    if (printer.kind(item.last + 1) === Token.Comma) printer.token(item.last + 1, Gap.None);
  }
}

function printRange(printer: Printer, { start, end }: RangeNode): void {
  printSigned(printer, start, Gap.Space);
  if (!end) return;
  printer.token(start.last + 1, Gap.Space);
  printSigned(printer, end, Gap.Space);
}
