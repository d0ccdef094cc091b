import type { File, Message, Schema } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { resolveFeatures } from "../../compiler/schema/resolve-features.js";
import { ImageTag } from "../../compiler/schema/tags.js";
import { getBoolean } from "../../compiler/schema/values.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { Failure } from "../../system/failure.js";
import { DefinitionReader } from "./definitions.js";
import { readFile } from "./file.js";
import { linkImports } from "./imports.js";
import { linkTypes } from "./link.js";
import { OptionTypes } from "./option-types.js";
import { OptionReader } from "./options.js";
import { validateElement } from "./validate.js";
import { WireReader } from "./wire-reader.js";

/** Decodes a binary image or FileDescriptorSet. The schema keeps views into the bytes. Throws a Failure. */
export function decodeImage(bytes: Uint8Array): Schema {
  const wire = new WireReader(bytes);
  const definitions = new DefinitionReader(wire);
  const files: File[] = [];
  while (wire.next()) {
    if (wire.number === ImageTag.File) files.push(readFile(wire, definitions));
    else if (wire.number >= ImageTag.FirstExtension) wire.skip();
    // Skipping it could drop a whole file whose tag is damaged.
    else throw wire.damaged(`an image has no field ${wire.number}`);
  }
  if (files.length === 0) throw new Failure("it holds no files");
  return linkSchema(files, wire, definitions);
}

function linkSchema(unordered: readonly File[], wire: WireReader, { pendingOptions }: DefinitionReader): Schema {
  const files = linkImports(unordered);
  const options = new OptionReader(wire, new OptionTypes(linkTypes(files)));
  for (const pending of pendingOptions) {
    options.read(pending);
    if (pending.element.kind === "message") markMapEntry(pending.element);
  }
  for (const file of files) {
    resolveFeatures(file);
    walkFile(file, validateElement);
  }
  return { files };
}

function markMapEntry(message: Draft<Message>): void {
  message.isMapEntry = getBoolean(message.options, "map_entry") === true;
}
