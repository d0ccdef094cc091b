// The locations of options, below the table's current path. buf also records the fields of literals, though not those
// of an Any or of a repeated field's items.
import { FieldType } from "../compiler/schema/descriptor-enums.js";
import type { FieldValue, MessageValue } from "../compiler/schema/model.js";
import { isOption, literalOf, repeatedSetters, singularSetter } from "../compiler/schema/option-nodes.js";
import { isOptionStatement, keepsOptionComments } from "../compiler/schema/parts.js";
import { isMessageValue } from "../compiler/schema/values.js";
import type { MessageLiteral, Node, SyntaxTree } from "../compiler/syntax/tree.js";
import type { LocationTable } from "./location-table.js";

/** False for an option that managed mode has set. */
export function isInSource({ values, nodes }: FieldValue): boolean {
  return nodes.length > 0 || isMessageValue(values[0]);
}

/** Each `option` statement is a location of the options message itself. */
export function addStatementLocations(table: LocationTable, options: MessageValue): void {
  for (const { field, values, nodes } of options.fields) {
    for (const node of nodes) if (isOption(node)) table.add(node.first, node.last);
    if (field.label !== "repeated" && isMessageValue(values[0])) addStatementLocations(table, values[0]);
  }
}

/** `literal` is the one that wrote this message, if any did. */
export function addOptionLocations(
  table: LocationTable,
  tree: SyntaxTree,
  message: MessageValue,
  literal?: MessageLiteral,
): void {
  for (const entry of message.fields) {
    table.enter(entry.field.number);
    if (entry.field.label === "repeated") addRepeated(table, tree, entry, literal);
    else addSingular(table, tree, entry);
    table.leave();
  }
}

function addSingular(table: LocationTable, tree: SyntaxTree, entry: FieldValue): void {
  const node = singularSetter(entry);
  const value = entry.values[0];
  if (node) addSetter(table, tree, entry, node);
  if (isMessageValue(value) && entry.field.type !== FieldType.Bytes) {
    addOptionLocations(table, tree, value, literalOf(entry));
  }
}

function addRepeated(
  table: LocationTable,
  tree: SyntaxTree,
  entry: FieldValue,
  literal: MessageLiteral | undefined,
): void {
  let index = 0;
  for (const setter of repeatedSetters(entry, literal)) {
    table.enter(index++);
    addSetter(table, tree, entry, setter);
    table.leave();
  }
}

function addSetter(table: LocationTable, tree: SyntaxTree, { field }: FieldValue, node: Node): void {
  const { first, last } = node;
  if (isOptionStatement(tree, node) && keepsOptionComments(field)) table.add(first, last, first, last);
  else table.add(first, last);
}
