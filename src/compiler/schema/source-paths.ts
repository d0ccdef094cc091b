// The paths by which an image's source info knows elements and their parts. parts.ts is the same for a syntax tree.

import { isExtension } from "./fields.js";
import type { Element, Field, File, Import } from "./model.js";
import type { NamedPart, OptionPart, Part } from "./parts.js";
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
} from "./tags.js";
import { findValue, isMessageValue } from "./values.js";

type Kind = Element["kind"];

const OPTIONS_TAGS: Readonly<Record<Kind, number>> = {
  file: FileTag.Options,
  message: MessageTag.Options,
  field: FieldTag.Options,
  oneof: OneofTag.Options,
  extensionRange: RangeTag.Options,
  enum: EnumTag.Options,
  enumValue: EnumValueTag.Options,
  service: ServiceTag.Options,
  method: MethodTag.Options,
};

const PART_TAGS: Readonly<Record<Kind, Partial<Record<NamedPart, number>>>> = {
  file: { syntax: FileTag.Syntax, package: FileTag.Package },
  message: { name: MessageTag.Name },
  field: {
    name: FieldTag.Name,
    number: FieldTag.Number,
    label: FieldTag.Label,
    type: FieldTag.Type,
    extendee: FieldTag.Extendee,
    default: FieldTag.Default,
    jsonName: FieldTag.JsonName,
  },
  oneof: { name: OneofTag.Name },
  extensionRange: {},
  enum: { name: EnumTag.Name },
  enumValue: { name: EnumValueTag.Name, number: EnumValueTag.Number },
  service: { name: ServiceTag.Name },
  method: { name: MethodTag.Name, input: MethodTag.Input, output: MethodTag.Output },
};

export function sourcePathOf(element: Element, part: Part | undefined): number[] | undefined {
  if (part === undefined) return elementPath(element);
  if (typeof part === "string") return namedPartPath(element, part);
  if ("option" in part) return optionPath(element, part);
  if ("path" in part) return element.kind === "file" ? importPath(element, part) : undefined;
  if (element.kind !== "message" && element.kind !== "enum") return undefined;
  const tags = element.kind === "message" ? MessageTag : EnumTag;
  return "reservedName" in part
    ? [...elementPath(element), tags.ReservedName, element.reservedNames.indexOf(part.reservedName)]
    : [...elementPath(element), tags.ReservedRange, element.reservedRanges.indexOf(part)];
}

export function optionsPathOf(element: Element): number[] {
  return [...elementPath(element), OPTIONS_TAGS[element.kind]];
}

function elementPath(element: Element): number[] {
  return element.kind === "file" ? [] : [...elementPath(element.parent), listTag(element), element.index];
}

function listTag(element: Exclude<Element, File>): number {
  const tags = element.parent.kind === "file" ? FileTag : MessageTag;
  switch (element.kind) {
    case "message":
      return tags.Message;
    case "enum":
      return tags.Enum;
    case "field":
      return isExtension(element) ? tags.Extension : MessageTag.Field;
    case "oneof":
      return MessageTag.Oneof;
    case "extensionRange":
      return MessageTag.ExtensionRange;
    case "enumValue":
      return EnumTag.Value;
    case "service":
      return FileTag.Service;
    case "method":
      return ServiceTag.Method;
  }
}

function namedPartPath(element: Element, part: NamedPart): number[] | undefined {
  const path = elementPath(element);
  if (element.kind === "field") {
    if (part === "extend") return isExtension(element) ? path.slice(0, -1) : undefined;
    if (part === "type" && element.typeName !== "") return [...path, FieldTag.TypeName];
  }
  const tag = PART_TAGS[element.kind][part];
  return tag === undefined ? undefined : [...path, tag];
}

function optionPath(element: Element, { option, index = 0 }: OptionPart): number[] | undefined {
  const path = optionsPathOf(element);
  let message = element.options;
  let field: Field | undefined;
  for (const name of option) {
    const entry = findValue(message, name);
    if (entry === undefined) return undefined;
    field = entry.field;
    path.push(field.number);
    message = isMessageValue(entry.values[0]) ? entry.values[0] : undefined;
  }
  return field?.label === "repeated" ? [...path, index] : path;
}

function importPath({ imports }: File, wanted: Import): number[] {
  const isOption = wanted.modifier === "option";
  const alike = imports.filter(({ modifier }) => (modifier === "option") === isOption);
  return [isOption ? FileTag.OptionDependency : FileTag.Dependency, alike.indexOf(wanted)];
}
