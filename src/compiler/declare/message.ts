// Messages and their fields, which declare messages in turn when they are groups or maps.
import { defaultJsonName } from "../schema/fields.js";
import type { Field, File, Message } from "../schema/model.js";
import type { Scope } from "../symbols.js";
import type { Body, ExtendNode, FieldNode, MessageNode, NameNode, OneofNode } from "../syntax/tree.js";
import { checkNameLength, checkVisibilityKeyword, type Declarer, deferOptions, define } from "./declarer.js";
import { addField, addMessage, addOneof } from "./elements.js";
import { declareEnum } from "./enum.js";
import { checkFieldForm } from "./field-form.js";
import { declareExtensionRanges, declareReserved } from "./ranges.js";

export function declareMessage(declarer: Declarer, parent: File | Message, scope: Scope, node: MessageNode): void {
  checkVisibilityKeyword(declarer, node);
  const message = addMessage(parent, scope, node.name, node);
  define(declarer, scope, message);
  declareBody(declarer, message, scope, node.body);
}

export function declareExtend(declarer: Declarer, parent: File | Message, scope: Scope, node: ExtendNode): void {
  const fields = node.body.declarations.filter((child) => child.kind === "field");
  for (const field of fields) {
    checkFieldForm(declarer.unit, field, "extend");
    declareField(declarer, parent, scope, field, node);
  }
  if (fields.length === 0 && declarer.unit.isIntact(node))
    declarer.unit.error("empty-block", node, "an extend block needs at least one field");
}

function declareBody(declarer: Declarer, message: Message, outer: Scope, body: Body): void {
  checkNameLength(declarer, message);
  const scope = declarer.symbols.open(message, outer);
  deferOptions(declarer, message, body.declarations);
  for (const node of body.declarations) {
    if (node.kind === "field") {
      checkFieldForm(declarer.unit, node, "message");
      declareField(declarer, message, scope, node, undefined);
    } else if (node.kind === "message") declareMessage(declarer, message, scope, node);
    else if (node.kind === "enum") declareEnum(declarer, message, scope, node);
    else if (node.kind === "oneof") declareOneof(declarer, message, scope, node);
    else if (node.kind === "extend") declareExtend(declarer, message, scope, node);
    else if (node.kind === "reserved") declareReserved(declarer, message, node);
    else if (node.kind === "extensions") declareExtensionRanges(declarer, message, node);
  }
  for (const field of message.fields) {
    if (field.isProto3Optional && field.oneof === undefined) declareSyntheticOneof(declarer, message, scope, field);
  }
}

function declareOneof(declarer: Declarer, message: Message, scope: Scope, node: OneofNode): void {
  const oneof = addOneof(message, scope, node.name, node);
  define(declarer, scope, oneof);
  deferOptions(declarer, oneof, node.body.declarations);
  for (const child of node.body.declarations) {
    if (child.kind !== "field") continue;
    checkFieldForm(declarer.unit, child, "oneof");
    const field = declareField(declarer, message, scope, child, undefined);
    field.oneof = oneof;
    oneof.fields.push(field);
  }
  if (oneof.fields.length === 0 && declarer.unit.isIntact(node)) {
    declarer.unit.error("empty-block", node.nameToken, `oneof "${node.name}" needs at least one field`);
  }
}

function declareSyntheticOneof(declarer: Declarer, message: Message, scope: Scope, field: Field): void {
  let name = field.name.startsWith("_") ? field.name : `_${field.name}`;
  while (scope.members.has(name)) name = `X${name}`;
  field.oneof = addOneof(message, scope, name, undefined);
  field.oneof.fields.push(field);
  declarer.symbols.add(scope, field.oneof);
}

function declareField(
  declarer: Declarer,
  parent: File | Message,
  scope: Scope,
  node: FieldNode,
  extendNode: ExtendNode | undefined,
): Field {
  const name = node.group ? node.name.toLowerCase() : node.name;
  const field = addField(parent, scope, name, node.number, node.type.text, node, extendNode);
  define(declarer, scope, field);
  if (node.options) declarer.unit.pendingOptions.push({ element: field, nodes: node.options.options });
  if (node.group === undefined && node.map === undefined) return field;
  const type = addMessage(parent, scope, node.group ? node.name : `${defaultJsonName(`_${name}`)}Entry`, node);
  field.resolvedType = type;
  field.typeName = type.fullName;
  if (type.name !== name) define(declarer, scope, type);
  if (node.group) declareBody(declarer, type, scope, node.group);
  if (node.map) declareMapEntry(declarer, type, scope, node.map.key, node.map.value);
  return field;
}

function declareMapEntry(
  { symbols, unit }: Declarer,
  entry: Message,
  outer: Scope,
  key: NameNode,
  value: NameNode,
): void {
  const scope = symbols.open(entry, outer);
  symbols.add(scope, addField(entry, scope, "key", 1, key.text, undefined, undefined));
  symbols.add(scope, addField(entry, scope, "value", 2, value.text, undefined, undefined));
  unit.pendingOptions.push({ element: entry, nodes: [] });
}
