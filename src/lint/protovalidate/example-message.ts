// A validator takes messages, so an example goes into a message of its own. Its one field has the example's rules,
// and nothing else in the real message can get in the way.
import {
  create,
  createFileRegistry,
  type DescFile,
  type DescMessage,
  fromBinary,
  type Message,
} from "@bufbuild/protobuf";
import {
  FieldOptionsSchema,
  FileDescriptorProtoSchema,
  file_google_protobuf_duration,
  file_google_protobuf_field_mask,
  file_google_protobuf_timestamp,
} from "@bufbuild/protobuf/wkt";
import { FieldType, SCALAR_TYPES } from "../../compiler/schema/descriptor-enums.js";
import type { Field, MessageValue, Value } from "../../compiler/schema/model.js";
import { isMessageValue } from "../../compiler/schema/values.js";
import { writeMessageValue } from "../../image/option-values.js";
import { scalarWireType, writeScalar } from "../../image/scalars.js";
import { WireWriter } from "../../image/wire-writer.js";

export interface Holder {
  /** Gives the type: a wrapper's is that of what it wraps, by `kind`. */
  readonly field: Field;
  readonly kind: string;
  readonly hasPresence: boolean;
  /** `FieldRules`. */
  readonly rules: MessageValue;
}

const IMPORTS: readonly DescFile[] = [
  file_google_protobuf_duration,
  file_google_protobuf_field_mask,
  file_google_protobuf_timestamp,
];
const FIELD_OPTION_NUMBER = 1159;
const VALUE_NUMBER = 1;

export function holderType({ field, kind, hasPresence, rules }: Holder): DescMessage {
  const enumeration = field.resolvedType?.kind === "enum" ? field.resolvedType : undefined;
  const scalar = SCALAR_TYPES.get(kind);
  const proto = create(FileDescriptorProtoSchema, {
    name: "strop/example.proto",
    package: "strop",
    syntax: "proto3",
    dependency: IMPORTS.map(({ proto }) => proto.name),
    enumType: enumeration
      ? [{ name: "Values", value: enumeration.values.map(({ name, number }) => ({ name, number })) }]
      : [],
    messageType: [
      {
        name: "Example",
        oneofDecl: hasPresence ? [{ name: "_value" }] : [],
        field: [
          {
            name: "value",
            number: VALUE_NUMBER,
            type: (scalar ?? (enumeration ? FieldType.Enum : FieldType.Message)) as number,
            typeName: scalar ? "" : `.${enumeration ? "strop.Values" : field.typeName}`,
            options: fromBinary(FieldOptionsSchema, encodeField(FIELD_OPTION_NUMBER, FieldType.Message, rules)),
            ...(hasPresence && { proto3Optional: true, oneofIndex: 0 }),
          },
        ],
      },
    ],
  });
  const registry = createFileRegistry(proto, (path) => IMPORTS.find((file) => file.proto.name === path));
  return registry.getMessage("strop.Example") as DescMessage;
}

export function holderOf(type: DescMessage, example: Value): Message {
  return fromBinary(type, encodeField(VALUE_NUMBER, type.fields[0]?.proto.type as number, example));
}

function encodeField(number: number, type: FieldType, value: Value): Uint8Array {
  const out = new WireWriter();
  if (typeof value === "string") {
    out.stringField(number, value);
  } else if (value instanceof Uint8Array) {
    out.bytesField(number, value);
  } else if (isMessageValue(value)) {
    const start = out.begin(number);
    writeMessageValue(out, value);
    out.end(start);
  } else {
    out.tag(number, scalarWireType(type));
    writeScalar(out, type, value);
  }
  return out.take();
}
