import { createFileRegistry, fromBinary, type Registry } from "@bufbuild/protobuf";
import {
  type DescriptorProto,
  type FieldDescriptorProto,
  FileDescriptorSetSchema,
  type MessageOptions,
} from "@bufbuild/protobuf/wkt";
import type { Schema } from "../compiler/schema/model.js";
import { walkFile } from "../compiler/schema/walk.js";
import { Failure } from "../system/failure.js";
import { builtInDescriptorFile } from "./decode/option-types.js";
import { encodeImage } from "./encode.js";

/** The schema as @bufbuild/protobuf wants it. It needs every type, so what uses an absent one is left out. */
export function registryOf(schema: Schema, { mapsAsLists = false } = {}): Registry {
  const hasOptionTypes = schema.files.some(({ path }) => path === "google/protobuf/descriptor.proto");
  const files = hasOptionTypes ? schema.files : [builtInDescriptorFile(), ...schema.files];
  const typeNames = new Set([""]);
  for (const file of files) {
    walkFile(file, (element) => {
      if (element.kind === "message" || element.kind === "enum") typeNames.add(`.${element.fullName}`);
    });
  }
  const bytes = encodeImage({ files }, { asFileDescriptorSet: true, excludeSourceInfo: true });
  try {
    const set = fromBinary(FileDescriptorSetSchema, bytes);
    for (const file of set.file) {
      file.dependency = [];
      for (const service of file.service) {
        service.method = service.method.filter((rpc) => typeNames.has(rpc.inputType) && typeNames.has(rpc.outputType));
      }
      file.extension = file.extension.filter((field) => isResolved(field, typeNames));
      for (const message of file.messageType) prune(message, typeNames);
    }
    // The library looks at the option only now, so it can be put back for the caller to read.
    const entries = mapsAsLists ? set.file.flatMap((file) => file.messageType.flatMap(entryOptionsIn)) : [];
    for (const options of entries) options.mapEntry = false;
    const registry = createFileRegistry(set);
    for (const options of entries) options.mapEntry = true;
    return registry;
  } catch (error) {
    throw new Failure(`the schema has no text form (${(error as Error).message}); binpb can hold it`);
  }
}

function entryOptionsIn({ options, nestedType }: DescriptorProto): MessageOptions[] {
  return options?.mapEntry ? [options] : nestedType.flatMap(entryOptionsIn);
}

function isResolved({ typeName, extendee }: FieldDescriptorProto, typeNames: ReadonlySet<string>): boolean {
  return typeNames.has(typeName) && typeNames.has(extendee);
}

function prune(message: DescriptorProto, typeNames: ReadonlySet<string>): void {
  message.field = message.field.filter((field) => isResolved(field, typeNames));
  message.extension = message.extension.filter((field) => isResolved(field, typeNames));
  for (const nested of message.nestedType) prune(nested, typeNames);
  // A map that has lost its value becomes a list of keys.
  if (message.options && message.field.length < 2) message.options.mapEntry = false;
}
