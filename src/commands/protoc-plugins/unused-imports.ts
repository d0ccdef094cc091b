// protoc's descriptors do not say which imports are unused, so that is worked out from what each file refers to.

import type { Definition, Field, File, Import, MessageValue, Schema } from "../../compiler/schema/model.js";
import { findValue, getString, isMessageValue } from "../../compiler/schema/values.js";
import { walkFile } from "../../compiler/schema/walk.js";
import { OptionTypes } from "../../image/decode/option-types.js";
import { decodeMessageValue } from "../../image/decode/options.js";
import { retainedOptions } from "../../image/retention.js";
import { Failure } from "../../system/failure.js";

export function markUnusedImports({ files }: Schema): void {
  const definitions = new Map<string, Definition>();
  const extensions: Field[] = [];
  for (const file of files) {
    walkFile(file, (element) => {
      if (element.kind === "message") definitions.set(element.fullName, element);
      else if (element.kind === "field" && element.extendee) extensions.push(element);
    });
  }
  const types = new OptionTypes({ definitions, extensions });

  /** An Any holds bytes, which may set extensions in turn. */
  function unpack(any: MessageValue): MessageValue | undefined {
    const type = definitions.get(getString(any, "type_url")?.replace(/^.*\//, "") ?? "");
    if (type?.kind !== "message") return undefined;
    const bytes = findValue(any, "value")?.values[0];
    try {
      if (bytes instanceof Uint8Array) return decodeMessageValue(type, bytes, types);
    } catch (error) {
      // protoc takes any bytes there.
      if (!(error instanceof Failure)) throw error;
    }
    return { type, fields: [], unknown: undefined };
  }

  function noteValue(message: MessageValue | undefined, needed: Set<File | undefined>): void {
    for (const { field, values } of message?.fields ?? []) {
      if (field.extendee) needed.add(field.file);
      for (const value of values) if (isMessageValue(value)) noteValue(value, needed);
    }
    const packed = message?.type.fullName === "google.protobuf.Any" ? unpack(message) : undefined;
    if (packed) noteValue(packed, needed.add(packed.type.file));
  }

  for (const file of files.filter(({ isImport }) => !isImport)) {
    const needed = new Set<File | undefined>();
    walkFile(file, (element) => {
      // As with buf's plugin, an option with source retention is no use of an import.
      noteValue(retainedOptions(element.options, false), needed);
      if (element.kind === "field") needed.add(element.resolvedType?.file).add(element.extendee?.file);
      else if (element.kind === "method") needed.add(element.input?.file).add(element.output?.file);
    });
    const used = new Set([...needed].map((each) => each && importBringing(file, each)));
    for (const entry of file.imports) {
      entry.isUnused = entry.modifier !== "public" && entry.modifier !== "option" && !used.has(entry);
    }
  }
}

/** A direct import, or else the first that passes the file on. */
function importBringing({ imports }: File, wanted: File): Import | undefined {
  return imports.find(({ file }) => file === wanted) ?? imports.find(({ file }) => passedOnBy(file).has(wanted));
}

function passedOnBy(start: File | undefined): Set<File | undefined> {
  const reached = new Set([start]);
  for (const file of reached) {
    for (const entry of file?.imports ?? []) if (entry.modifier === "public") reached.add(entry.file);
  }
  return reached;
}
