// Each kind is built in one place, so that the engine sees one shape for it.
import { Edition, FieldType, SCALAR_TYPES } from "../schema/descriptor-enums.js";
import { defaultJsonName } from "../schema/fields.js";
import type { Field, File, Message, Oneof } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import { qualify, type Scope } from "../symbols.js";
import type { ExtendNode, FieldNode, MessageNode, OneofNode } from "../syntax/tree.js";

export function addMessage(parent: File | Message, scope: Scope, name: string, node: MessageNode | FieldNode): Message {
  const message: Message = {
    kind: "message",
    name,
    fullName: qualify(scope, name),
    file: fileOf(parent),
    parent,
    index: parent.messages.length,
    visibility: node.kind === "message" ? node.visibility : undefined,
    isMapEntry: node.kind === "field" && node.map !== undefined,
    fields: [],
    oneofs: [],
    messages: [],
    enums: [],
    extensions: [],
    extensionRanges: [],
    reservedRanges: [],
    reservedNames: [],
    options: undefined,
    features: parent.features,
    node,
  };
  parent.messages.push(message);
  return message;
}

export function addOneof(parent: Message, scope: Scope, name: string, node: OneofNode | undefined): Oneof {
  const oneof: Oneof = {
    kind: "oneof",
    name,
    fullName: qualify(scope, name),
    file: parent.file,
    parent,
    index: parent.oneofs.length,
    fields: [],
    isSynthetic: node === undefined,
    options: undefined,
    features: parent.features,
    node,
  };
  parent.oneofs.push(oneof);
  return oneof;
}

/** A named type counts as a message until it is linked. */
export function addField(
  parent: File | Message,
  scope: Scope,
  name: string,
  number: number,
  writtenType: string,
  node: FieldNode | undefined,
  extendNode: ExtendNode | undefined,
): Field {
  const file = fileOf(parent);
  const siblings = parent.kind === "message" && extendNode === undefined ? parent.fields : parent.extensions;
  const scalar = SCALAR_TYPES.get(writtenType);
  const field: Field = {
    kind: "field",
    name,
    fullName: qualify(scope, name),
    file,
    parent,
    index: siblings.length,
    number,
    label: node?.map ? "repeated" : (node?.label ?? "optional"),
    type: scalar ?? (node?.group ? FieldType.Group : FieldType.Message),
    typeName: scalar === undefined ? writtenType : "",
    resolvedType: undefined,
    extendeeName: extendNode?.extendee.text ?? "",
    extendee: undefined,
    oneof: undefined,
    isProto3Optional: node?.label === "optional" && file.edition === Edition.Proto3,
    jsonName: defaultJsonName(name),
    defaultValue: undefined,
    options: undefined,
    features: parent.features,
    node,
    extendNode,
  };
  siblings.push(field);
  return field;
}
