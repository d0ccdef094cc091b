// Blank elements for the readers to fill, since a descriptor's fields may come in any order. Their properties are in
// the compiler's order, so that the engine sees one shape for each kind.
import { Edition, type FieldType } from "../../compiler/schema/descriptor-enums.js";
import { defaultFeatures } from "../../compiler/schema/features.js";
import type { Enum, EnumValue, Field, File, Message, Method, Oneof, Service } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";

export type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

/** A descriptor may leave a field's type to be found from its type name. */
export const NO_TYPE = 0 as FieldType;

export function blankFile(): Draft<File> {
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

export function blankMessage(parent: File | Message): Draft<Message> {
  return {
    kind: "message",
    name: "",
    fullName: "",
    file: fileOf(parent),
    parent,
    index: parent.messages.length,
    visibility: undefined,
    isMapEntry: false,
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
    node: undefined,
  };
}

export function blankField(parent: File | Message, index: number): Draft<Field> {
  return {
    kind: "field",
    name: "",
    fullName: "",
    file: fileOf(parent),
    parent,
    index,
    number: 0,
    label: "optional",
    type: NO_TYPE,
    typeName: "",
    resolvedType: undefined,
    extendeeName: "",
    extendee: undefined,
    oneof: undefined,
    isProto3Optional: false,
    jsonName: "",
    defaultValue: undefined,
    options: undefined,
    features: parent.features,
    node: undefined,
    extendNode: undefined,
  };
}

export function blankOneof(parent: Message): Draft<Oneof> {
  return {
    kind: "oneof",
    name: "",
    fullName: "",
    file: parent.file,
    parent,
    index: parent.oneofs.length,
    fields: [],
    isSynthetic: false,
    options: undefined,
    features: parent.features,
    node: undefined,
  };
}

export function blankEnum(parent: File | Message): Draft<Enum> {
  return {
    kind: "enum",
    name: "",
    fullName: "",
    file: fileOf(parent),
    parent,
    index: parent.enums.length,
    visibility: undefined,
    values: [],
    reservedRanges: [],
    reservedNames: [],
    options: undefined,
    features: parent.features,
    node: undefined,
  };
}

export function blankEnumValue(parent: Enum): Draft<EnumValue> {
  return {
    kind: "enumValue",
    name: "",
    fullName: "",
    file: parent.file,
    parent,
    index: parent.values.length,
    number: 0,
    options: undefined,
    features: parent.features,
    node: undefined,
  };
}

export function blankService(parent: File): Draft<Service> {
  return {
    kind: "service",
    name: "",
    fullName: "",
    file: parent,
    parent,
    index: parent.services.length,
    methods: [],
    options: undefined,
    features: parent.features,
    node: undefined,
  };
}

export function blankMethod(parent: Service): Draft<Method> {
  return {
    kind: "method",
    name: "",
    fullName: "",
    file: parent.file,
    parent,
    index: parent.methods.length,
    inputName: "",
    input: undefined,
    outputName: "",
    output: undefined,
    isClientStreaming: false,
    isServerStreaming: false,
    options: undefined,
    features: parent.features,
    node: undefined,
  };
}
