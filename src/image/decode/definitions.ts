import type { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { defaultJsonName } from "../../compiler/schema/fields.js";
import type {
  Element,
  Enum,
  EnumValue,
  ExtensionRange,
  Field,
  File,
  Message,
  Method,
  NumberRange,
  Oneof,
  Service,
} from "../../compiler/schema/model.js";
import {
  type Draft,
  newEnum,
  newEnumValue,
  newField,
  newMessage,
  newMethod,
  newOneof,
  newService,
} from "../../compiler/schema/new-elements.js";
import {
  EnumTag,
  EnumValueTag,
  FieldTag,
  MessageTag,
  MethodTag,
  OneofTag,
  RangeTag,
  ServiceTag,
} from "../../compiler/schema/tags.js";
import { fileOf } from "../../compiler/schema/walk.js";
import { Failure } from "../../system/failure.js";
import { listAt } from "../../system/util/group-by.js";
import type { WireReader } from "./wire-reader.js";

/** A descriptor may leave a field's type to be found from its type name. */
export const NO_TYPE = 0 as FieldType;

const LABELS = [undefined, "optional", "required", "repeated"] as const;
const VISIBILITIES = [undefined, "local", "export"] as const;

/** Options can be decoded only when every extension is known. */
export interface PendingOptions {
  readonly element: Element;
  /** Where their length stands in the data. */
  readonly position: number;
}

/** Reads the descriptors of what a file defines. Names of types stay as written until they are linked. */
export class DefinitionReader {
  readonly pendingOptions: PendingOptions[] = [];
  readonly #wire: WireReader;
  readonly #oneofIndexes = new Map<Field, number>();

  constructor(wire: WireReader) {
    this.#wire = wire;
  }

  message(parent: File | Message): Message {
    const wire = this.#wire;
    const message = newMessage(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === MessageTag.Name) message.name = wire.string();
      else if (tag === MessageTag.Field) message.fields.push(this.field(message, message.fields.length));
      else if (tag === MessageTag.Message) message.messages.push(this.message(message));
      else if (tag === MessageTag.Enum) message.enums.push(this.enum(message));
      else if (tag === MessageTag.ExtensionRange) message.extensionRanges.push(this.#extensionRange(message));
      else if (tag === MessageTag.Extension) message.extensions.push(this.field(message, message.extensions.length));
      else if (tag === MessageTag.Options) this.options(message);
      else if (tag === MessageTag.Oneof) message.oneofs.push(this.#oneof(message));
      else if (tag === MessageTag.ReservedRange) message.reservedRanges.push(this.#range(message));
      else if (tag === MessageTag.ReservedName) message.reservedNames.push(wire.string());
      else if (tag === MessageTag.Visibility) message.visibility = VISIBILITIES[wire.int32()];
      else this.unknown(message);
    }
    wire.leave(outer);
    for (const field of message.fields) this.#joinOneof(message, field);
    return message;
  }

  field(parent: File | Message, index: number): Field {
    const wire = this.#wire;
    const field = newField(parent, index);
    field.type = NO_TYPE;
    let jsonName: string | undefined;
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === FieldTag.Name) field.name = wire.string();
      else if (tag === FieldTag.Number) field.number = wire.int32();
      else if (tag === FieldTag.Label) field.label = this.#label();
      else if (tag === FieldTag.Type) field.type = wire.int32();
      else if (tag === FieldTag.JsonName) jsonName = wire.string();
      else if (tag === FieldTag.TypeName) field.typeName = wire.string();
      else if (tag === FieldTag.Options) this.options(field);
      else if (tag === FieldTag.OneofIndex) this.#oneofIndexes.set(field, wire.int32());
      else if (tag === FieldTag.Proto3Optional) field.isProto3Optional = wire.bool();
      else if (tag === FieldTag.Extendee) field.extendeeName = wire.string();
      else if (tag === FieldTag.Default) field.defaultValue = wire.stringOrBytes();
      else this.unknown(field);
    }
    wire.leave(outer);
    field.jsonName = jsonName ?? defaultJsonName(field.name);
    return field;
  }

  enum(parent: File | Message): Enum {
    const wire = this.#wire;
    const enumeration = newEnum(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === EnumTag.Name) enumeration.name = wire.string();
      else if (tag === EnumTag.Value) enumeration.values.push(this.#enumValue(enumeration));
      else if (tag === EnumTag.Options) this.options(enumeration);
      else if (tag === EnumTag.ReservedRange) enumeration.reservedRanges.push(this.#range(enumeration));
      else if (tag === EnumTag.ReservedName) enumeration.reservedNames.push(wire.string());
      else if (tag === EnumTag.Visibility) enumeration.visibility = VISIBILITIES[wire.int32()];
      else this.unknown(enumeration);
    }
    wire.leave(outer);
    return enumeration;
  }

  service(parent: File): Service {
    const wire = this.#wire;
    const service = newService(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === ServiceTag.Name) service.name = wire.string();
      else if (tag === ServiceTag.Method) service.methods.push(this.#method(service));
      else if (tag === ServiceTag.Options) this.options(service);
      else this.unknown(service);
    }
    wire.leave(outer);
    return service;
  }

  options(element: Element): void {
    this.pendingOptions.push({ element, position: this.#wire.position });
    this.#wire.leave(this.#wire.enter());
  }

  unknown(element: Element): void {
    const wire = this.#wire;
    const start = wire.tagPosition;
    wire.skip();
    const file = fileOf(element);
    file.unknownFields ??= new Map();
    listAt(file.unknownFields, element).push(wire.buffer.subarray(start, wire.position));
  }

  #label(): Field["label"] {
    const label = LABELS[this.#wire.int32()];
    if (label === undefined) throw this.#wire.damaged("a field has an unknown label");
    return label;
  }

  #oneof(parent: Message): Oneof {
    const wire = this.#wire;
    const oneof = newOneof(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === OneofTag.Name) oneof.name = wire.string();
      else if (tag === OneofTag.Options) this.options(oneof);
      else this.unknown(oneof);
    }
    wire.leave(outer);
    return oneof;
  }

  #joinOneof(message: Message, field: Field): void {
    const index = this.#oneofIndexes.get(field);
    if (index === undefined) return;
    const oneof: Draft<Oneof> | undefined = message.oneofs[index];
    if (!oneof)
      throw new Failure(
        `field ${JSON.stringify(`${message.name}.${field.name}`)} is in oneof ${index}, which does not exist`,
      );
    field.oneof = oneof;
    oneof.fields.push(field);
    oneof.isSynthetic ||= field.isProto3Optional;
  }

  #enumValue(parent: Enum): EnumValue {
    const wire = this.#wire;
    const value = newEnumValue(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === EnumValueTag.Name) value.name = wire.string();
      else if (tag === EnumValueTag.Number) value.number = wire.int32();
      else if (tag === EnumValueTag.Options) this.options(value);
      else this.unknown(value);
    }
    wire.leave(outer);
    return value;
  }

  #method(parent: Service): Method {
    const wire = this.#wire;
    const method = newMethod(parent);
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === MethodTag.Name) method.name = wire.string();
      else if (tag === MethodTag.Input) method.inputName = wire.string();
      else if (tag === MethodTag.Output) method.outputName = wire.string();
      else if (tag === MethodTag.Options) this.options(method);
      else if (tag === MethodTag.ClientStreaming) method.isClientStreaming = wire.bool();
      else if (tag === MethodTag.ServerStreaming) method.isServerStreaming = wire.bool();
      else this.unknown(method);
    }
    wire.leave(outer);
    return method;
  }

  #extensionRange(parent: Message): ExtensionRange {
    const { file, features, extensionRanges } = parent;
    const range: ExtensionRange = {
      kind: "extensionRange",
      file,
      parent,
      index: extensionRanges.length,
      start: 0,
      end: 0,
      options: undefined,
      features,
      node: undefined,
      statement: undefined,
    };
    return Object.assign(range, this.#range(parent, range));
  }

  #range(parent: Message | Enum, configured?: ExtensionRange): NumberRange {
    const wire = this.#wire;
    let start = 0;
    let end = 0;
    const outer = wire.enter();
    while (wire.next()) {
      const tag: number = wire.number;
      if (tag === RangeTag.Start) start = wire.int32();
      else if (tag === RangeTag.End) end = wire.int32();
      else if (tag === RangeTag.Options && configured) this.options(configured);
      else wire.skip();
    }
    wire.leave(outer);
    // Unlike an enum's, a message's ranges exclude their end.
    if (parent.kind === "message") end--;
    if (end < start) throw wire.damaged("a range ends before it starts");
    return { start, end, node: undefined };
  }
}
