import { copySchema } from "../../compiler/schema/copy.js";
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import type { Field, File, Message, Schema } from "../../compiler/schema/model.js";
import type { Draft } from "../../compiler/schema/new-elements.js";
import { optionsPathOf } from "../../compiler/schema/source-paths.js";
import { walkFile } from "../../compiler/schema/walk.js";
import type { ManagedConfig, OverrideRule } from "../../config/gen/gen-config.js";
import { WELL_KNOWN_TYPES } from "../../generated/well-known-types.js";
import { builtInDescriptorFile } from "../../image/decode/option-types.js";
import { wantedFileOptions } from "./file-options.js";
import { FileRules } from "./rules.js";
import { withoutOptionLocations } from "./source-info.js";

type OptionValue = OverrideRule["value"];

const TAKES_JSTYPE = new Set([
  FieldType.Int64,
  FieldType.Uint64,
  FieldType.Sint64,
  FieldType.Fixed64,
  FieldType.Sfixed64,
]);

/** A copy of the schema with the options set. The engine keeps the linked files, so they must not change. */
export function withManagedOptions(schema: Schema, config: ManagedConfig): Schema {
  const copy = copySchema(schema);
  for (const file of copy.files) if (!WELL_KNOWN_TYPES.has(file.path)) manageFile(file, new FileRules(file, config));
  return copy;
}

function manageFile(file: Draft<File>, rules: FileRules): void {
  const changed: number[][] = [];
  const set = (element: File | Field, name: string, value: OptionValue): void => {
    const path = setOption(element, name, value);
    if (path) changed.push(path);
  };
  for (const [name, value] of wantedFileOptions(file, rules)) set(file, name, value);
  if (rules.setsFieldOptions) {
    walkFile(file, (element) => {
      if (element.kind !== "field" || !TAKES_JSTYPE.has(element.type)) return;
      const value = rules.jstypeOf(element.fullName);
      if (value !== undefined) set(element, "jstype", value);
    });
  }
  // A file with a tree needs no such care: a value without a node gets no location.
  if (file.sourceInfo && changed.length > 0) file.sourceInfo = withoutOptionLocations(file.sourceInfo, changed);
}

/** Gives the option's source path if that changed it. */
function setOption(element: File | Field, name: string, wanted: OptionValue): number[] | undefined {
  const type = optionsType(element.kind === "file" ? "FileOptions" : "FieldOptions");
  const field = type.fields.find((each) => each.name === name) as Field;
  const { resolvedType, defaultValue } = field;
  const named = resolvedType?.kind === "enum" ? resolvedType.values.find((each) => each.name === wanted) : undefined;
  const value = named?.number ?? wanted;

  const { options = { type, fields: [], unknown: undefined } } = element;
  const old = options.fields.find((entry) => entry.field.number === field.number);
  // A file's option is not spelled out to say what holds anyway, but a field's is.
  const isImplied = element.kind === "file" && String(wanted) === defaultValue;
  if (old ? old.values[0] === value : isImplied) return undefined;
  const others = options.fields.filter((entry) => entry !== old);
  element.options = { ...options, fields: [...others, { field, values: [value], nodes: [] }] };
  return [...optionsPathOf(element), field.number];
}

function optionsType(name: string): Message {
  return builtInDescriptorFile().messages.find((message) => message.name === name) as Message;
}
