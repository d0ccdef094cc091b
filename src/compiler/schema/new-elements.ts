// Each kind of element is made in one place, so that V8 sees one shape for it. The compiler gives a name and a node;
// the reader of descriptors gives neither, and fills the element in as its fields arrive.
import type {
  EnumNode,
  EnumValueNode,
  ExtendNode,
  FieldNode,
  MessageNode,
  MethodNode,
  OneofNode,
  ServiceNode,
} from "../syntax/tree.js";
import { Edition, FieldType, SCALAR_TYPES } from "./descriptor-enums.js";
import { defaultFeatures } from "./features.js";
import { defaultJsonName } from "./fields.js";
import type { Enum, EnumValue, Field, File, Message, Method, Oneof, Service } from "./model.js";
import { fileOf } from "./walk.js";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

export function newFile(): Draft<File> {
  return {
    kind: "file",
    path: "",
    displayPath: "",
    module: undefined,
    isImport: false,
    edition: Edition.Proto2,
    isSyntaxSpecified: true,
    package: "",
    imports: [],
    messages: [],
    enums: [],
    services: [],
    extensions: [],
    options: undefined,
    features: defaultFeatures(Edition.Proto2),
    tree: undefined,
    sourceInfo: undefined,
    unknownFields: undefined,
  };
}

export function newMessage(
  parent: File | Message,
  name = "",
  fullName = "",
  node?: MessageNode | FieldNode,
): Draft<Message> {
  return {
    kind: "message",
    name,
    fullName,
    file: fileOf(parent),
    parent,
    index: parent.messages.length,
    visibility: node?.kind === "message" ? node.visibility : undefined,
    isMapEntry: node?.kind === "field" && node.map !== undefined,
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
}

/** A named type counts as a message until it is linked. */
export function newField(
  parent: File | Message,
  index: number,
  name = "",
  fullName = "",
  number = 0,
  writtenType = "",
  node?: FieldNode,
  extendNode?: ExtendNode,
): Draft<Field> {
  const file = fileOf(parent);
  const scalar = SCALAR_TYPES.get(writtenType);
  return {
    kind: "field",
    name,
    fullName,
    file,
    parent,
    index,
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
}

export function newOneof(parent: Message, name = "", fullName = "", node?: OneofNode): Draft<Oneof> {
  return {
    kind: "oneof",
    name,
    fullName,
    file: parent.file,
    parent,
    index: parent.oneofs.length,
    fields: [],
    isSynthetic: false,
    options: undefined,
    features: parent.features,
    node,
  };
}

export function newEnum(parent: File | Message, name = "", fullName = "", node?: EnumNode): Draft<Enum> {
  return {
    kind: "enum",
    name,
    fullName,
    file: fileOf(parent),
    parent,
    index: parent.enums.length,
    visibility: node?.visibility,
    values: [],
    reservedRanges: [],
    reservedNames: [],
    options: undefined,
    features: parent.features,
    node,
  };
}

export function newEnumValue(parent: Enum, name = "", fullName = "", node?: EnumValueNode): Draft<EnumValue> {
  return {
    kind: "enumValue",
    name,
    fullName,
    file: parent.file,
    parent,
    index: parent.values.length,
    number: node?.number.value ?? 0,
    options: undefined,
    features: parent.features,
    node,
  };
}

export function newService(parent: File, name = "", fullName = "", node?: ServiceNode): Draft<Service> {
  return {
    kind: "service",
    name,
    fullName,
    file: parent,
    parent,
    index: parent.services.length,
    methods: [],
    options: undefined,
    features: parent.features,
    node,
  };
}

export function newMethod(parent: Service, name = "", fullName = "", node?: MethodNode): Draft<Method> {
  return {
    kind: "method",
    name,
    fullName,
    file: parent.file,
    parent,
    index: parent.methods.length,
    inputName: node?.input.type.text ?? "",
    input: undefined,
    outputName: node?.output.type.text ?? "",
    output: undefined,
    isClientStreaming: node?.input.isStream ?? false,
    isServerStreaming: node?.output.isStream ?? false,
    options: undefined,
    features: parent.features,
    node,
  };
}
