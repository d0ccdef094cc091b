// Adds to a message or a file what a declaration stands for, written or implied.
import type { Field, File, Message, Oneof } from "../schema/model.js";
import { newField, newMessage, newOneof } from "../schema/new-elements.js";
import { qualify, type Scope } from "../symbols.js";
import type { ExtendNode, FieldNode, MessageNode, OneofNode } from "../syntax/tree.js";

export function addMessage(parent: File | Message, scope: Scope, name: string, node: MessageNode | FieldNode): Message {
  const message = newMessage(parent, name, qualify(scope, name), node);
  parent.messages.push(message);
  return message;
}

export function addOneof(parent: Message, scope: Scope, name: string, node: OneofNode | undefined): Oneof {
  const oneof = newOneof(parent, name, qualify(scope, name), node);
  oneof.isSynthetic = node === undefined;
  parent.oneofs.push(oneof);
  return oneof;
}

export function addField(
  parent: File | Message,
  scope: Scope,
  name: string,
  number: number,
  writtenType: string,
  node: FieldNode | undefined,
  extendNode: ExtendNode | undefined,
): Field {
  const siblings = parent.kind === "message" && extendNode === undefined ? parent.fields : parent.extensions;
  const field = newField(parent, siblings.length, name, qualify(scope, name), number, writtenType, node, extendNode);
  siblings.push(field);
  return field;
}
