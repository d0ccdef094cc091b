// buf's image as a message type for @bufbuild/protobuf: a FileDescriptorSet whose files have one more field.
import {
  clone,
  create,
  createFileRegistry,
  type DescExtension,
  type DescMessage,
  type MessageInitShape,
} from "@bufbuild/protobuf";
import {
  DescriptorProtoSchema,
  type FieldDescriptorProto,
  FieldDescriptorProtoSchema,
  FileDescriptorProtoSchema,
  FileDescriptorSetSchema,
  FieldDescriptorProto_Label as Label,
  FieldDescriptorProto_Type as Type,
} from "@bufbuild/protobuf/wkt";
import { defaultJsonName } from "../compiler/schema/fields.js";
import { BufExtensionTag, FileTag, ModuleNameTag, ModuleTag, SourceInfoTag } from "../compiler/schema/tags.js";

const METADATA: MessageInitShape<typeof DescriptorProtoSchema>[] = [
  {
    name: "BufExtension",
    field: [
      field("is_import", BufExtensionTag.IsImport, Type.BOOL),
      field("module_info", BufExtensionTag.Module, "BufModule"),
      field("is_syntax_unspecified", BufExtensionTag.IsSyntaxUnspecified, Type.BOOL),
      field("unused_dependency", BufExtensionTag.UnusedDependency, Type.INT32, Label.REPEATED),
    ],
  },
  {
    name: "BufModule",
    field: [field("name", ModuleTag.Name, "BufModuleName"), field("commit", ModuleTag.Commit, Type.STRING)],
  },
  {
    name: "BufModuleName",
    field: [
      field("remote", ModuleNameTag.Registry, Type.STRING),
      field("owner", ModuleNameTag.Owner, Type.STRING),
      field("repository", ModuleNameTag.Name, Type.STRING),
    ],
  },
];

export function createImageType(): DescMessage {
  const file = clone(FileDescriptorProtoSchema, FileDescriptorSetSchema.file.proto);
  file.messageType.push(...METADATA.map((message) => create(DescriptorProtoSchema, message)));
  file.messageType
    .find(({ name }) => name === FileDescriptorProtoSchema.name)
    ?.field.push(field("buf_extension", FileTag.BufExtension, "BufExtension"));
  return createFileRegistry(file, () => undefined).getMessage(FileDescriptorSetSchema.typeName) as DescMessage;
}

/** The mark in the source info of a file that has an unused import or no syntax. buf prints none of its fields. */
export function createSourceInfoMark(): DescExtension {
  const descriptorFile = FileDescriptorSetSchema.file;
  const mark = field("buf_source_code_info_extension", SourceInfoTag.BufExtension, Type.MESSAGE);
  mark.typeName = ".buf.descriptor.v1.SourceCodeInfoExtension";
  mark.extendee = ".google.protobuf.SourceCodeInfo";
  const file = create(FileDescriptorProtoSchema, {
    name: "buf/descriptor/v1/source_code_info_extension.proto",
    package: "buf.descriptor.v1",
    dependency: [descriptorFile.proto.name],
    messageType: [{ name: "SourceCodeInfoExtension" }],
    extension: [mark],
  });
  return createFileRegistry(file, () => descriptorFile).getExtension(`${file.package}.${mark.name}`) as DescExtension;
}

function field(name: string, number: number, type: Type | string, label: Label = Label.OPTIONAL): FieldDescriptorProto {
  const typing = typeof type === "string" ? { type: Type.MESSAGE, typeName: `.google.protobuf.${type}` } : { type };
  return create(FieldDescriptorProtoSchema, { name, number, label, jsonName: defaultJsonName(name), ...typing });
}
