import type {
  Element,
  Enum,
  ExtensionRange,
  Field,
  File,
  Message,
  MessageValue,
  Method,
  Service,
} from "../compiler/schema/model.js";
import {
  EnumTag,
  EnumValueTag,
  FieldTag,
  FileTag,
  MessageTag,
  MethodTag,
  OneofTag,
  RangeTag,
  ServiceTag,
} from "../compiler/schema/tags.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { WireWriter } from "./wire-writer.js";

const LABELS = { optional: 1, required: 2, repeated: 3 } as const;
const VISIBILITIES = { local: 1, export: 2 } as const;

export interface DescriptorStyle {
  writeOptions(tag: number, options: MessageValue): void;
  omitsJsonName?(field: Field): boolean;
}

/** Writes the descriptors of what a file defines. */
export class DescriptorWriter {
  readonly #out: WireWriter;
  readonly #style: DescriptorStyle;

  constructor(out: WireWriter, style: DescriptorStyle) {
    this.#out = out;
    this.#style = style;
  }

  writeContents(file: File): void {
    for (const message of file.messages) this.#message(FileTag.Message, message);
    for (const enumeration of file.enums) this.#enum(FileTag.Enum, enumeration);
    for (const service of file.services) this.#service(service);
    for (const extension of file.extensions) this.#field(FileTag.Extension, extension);
    this.#options(FileTag.Options, file);
  }

  writeUnknown(element: Element): void {
    const fields = fileOf(element).unknownFields?.get(element);
    if (fields) for (const field of fields) this.#out.raw(field);
  }

  #message(tag: number, message: Message): void {
    const out = this.#out;
    const start = out.begin(tag);
    out.stringField(MessageTag.Name, message.name);
    for (const field of message.fields) this.#field(MessageTag.Field, field);
    for (const nested of message.messages) this.#message(MessageTag.Message, nested);
    for (const enumeration of message.enums) this.#enum(MessageTag.Enum, enumeration);
    for (const range of message.extensionRanges)
      this.#range(MessageTag.ExtensionRange, range.start, range.end + 1, range);
    for (const extension of message.extensions) this.#field(MessageTag.Extension, extension);
    this.#options(MessageTag.Options, message);
    for (const oneof of message.oneofs) {
      const oneofStart = out.begin(MessageTag.Oneof);
      out.stringField(OneofTag.Name, oneof.name);
      this.#options(OneofTag.Options, oneof);
      this.writeUnknown(oneof);
      out.end(oneofStart);
    }
    for (const range of message.reservedRanges) this.#range(MessageTag.ReservedRange, range.start, range.end + 1);
    for (const name of message.reservedNames) out.stringField(MessageTag.ReservedName, name);
    if (message.visibility) out.int32Field(MessageTag.Visibility, VISIBILITIES[message.visibility]);
    this.writeUnknown(message);
    out.end(start);
  }

  #field(tag: number, field: Field): void {
    const out = this.#out;
    const start = out.begin(tag);
    out.stringField(FieldTag.Name, field.name);
    if (field.extendeeName !== "") this.#reference(FieldTag.Extendee, field.extendeeName);
    out.int32Field(FieldTag.Number, field.number);
    out.int32Field(FieldTag.Label, LABELS[field.label]);
    out.int32Field(FieldTag.Type, field.type);
    if (field.typeName !== "") this.#reference(FieldTag.TypeName, field.typeName);
    if (typeof field.defaultValue === "string") out.stringField(FieldTag.Default, field.defaultValue);
    else if (field.defaultValue) out.bytesField(FieldTag.Default, field.defaultValue);
    this.#options(FieldTag.Options, field);
    if (field.oneof) out.int32Field(FieldTag.OneofIndex, field.oneof.index);
    if (!this.#style.omitsJsonName?.(field)) out.stringField(FieldTag.JsonName, field.jsonName);
    if (field.isProto3Optional) out.boolField(FieldTag.Proto3Optional, true);
    this.writeUnknown(field);
    out.end(start);
  }

  #enum(tag: number, enumeration: Enum): void {
    const out = this.#out;
    const start = out.begin(tag);
    out.stringField(EnumTag.Name, enumeration.name);
    for (const value of enumeration.values) {
      const valueStart = out.begin(EnumTag.Value);
      out.stringField(EnumValueTag.Name, value.name);
      out.int32Field(EnumValueTag.Number, value.number);
      this.#options(EnumValueTag.Options, value);
      this.writeUnknown(value);
      out.end(valueStart);
    }
    this.#options(EnumTag.Options, enumeration);
    // Unlike a message's, an enum's ranges include their end.
    for (const range of enumeration.reservedRanges) this.#range(EnumTag.ReservedRange, range.start, range.end);
    for (const name of enumeration.reservedNames) out.stringField(EnumTag.ReservedName, name);
    if (enumeration.visibility) out.int32Field(EnumTag.Visibility, VISIBILITIES[enumeration.visibility]);
    this.writeUnknown(enumeration);
    out.end(start);
  }

  #service(service: Service): void {
    const start = this.#out.begin(FileTag.Service);
    this.#out.stringField(ServiceTag.Name, service.name);
    for (const method of service.methods) this.#method(method);
    this.#options(ServiceTag.Options, service);
    this.writeUnknown(service);
    this.#out.end(start);
  }

  #method(method: Method): void {
    const out = this.#out;
    const start = out.begin(ServiceTag.Method);
    out.stringField(MethodTag.Name, method.name);
    this.#reference(MethodTag.Input, method.inputName);
    this.#reference(MethodTag.Output, method.outputName);
    this.#options(MethodTag.Options, method);
    if (method.isClientStreaming) out.boolField(MethodTag.ClientStreaming, true);
    if (method.isServerStreaming) out.boolField(MethodTag.ServerStreaming, true);
    this.writeUnknown(method);
    out.end(start);
  }

  #range(tag: number, from: number, to: number, configured?: ExtensionRange): void {
    const start = this.#out.begin(tag);
    this.#out.int32Field(RangeTag.Start, from);
    this.#out.int32Field(RangeTag.End, to);
    if (configured) this.#options(RangeTag.Options, configured);
    this.#out.end(start);
  }

  #reference(tag: number, fullName: string): void {
    const start = this.#out.begin(tag);
    this.#out.append(".", 0, 1);
    this.#out.append(fullName, 0, fullName.length);
    this.#out.end(start);
  }

  #options(tag: number, { options }: Element): void {
    if (options) this.#style.writeOptions(tag, options);
  }
}
