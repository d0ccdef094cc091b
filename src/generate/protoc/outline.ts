// The compiler reads only text. So a descriptor that sources import is given to it as the text of its declarations.
import { defaultText } from "../../compiler/options/default-text.js";
import { Edition, FieldType } from "../../compiler/schema/descriptor-enums.js";
import { defaultJsonName, isExtension, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Enum, Field, File, Message, MessageValue, Value } from "../../compiler/schema/model.js";
import { isMessageValue } from "../../compiler/schema/values.js";

/** All that an importer can depend on. Services, defaults and custom options are left out. */
export function outlineOf(file: File): string {
  const version = Edition[file.edition]?.replace("Edition", "").toLowerCase();
  return [
    `${file.edition >= Edition.Edition2023 ? "edition" : "syntax"} = "${version}";`,
    file.package && `package ${file.package};`,
    ...file.imports.map(({ modifier = "", path }) =>
      modifier === "option" ? "" : `import ${modifier} ${quoted(path)};`,
    ),
    contentsOf(file),
  ].join("\n");
}

function contentsOf(scope: File | Message): string {
  const fields = scope.kind === "message" ? [...scope.fields, ...scope.extensions] : scope.extensions;
  const groups = new Set(fields.filter(isGroup).map(({ resolvedType }) => resolvedType));
  const messages = scope.messages.filter((message) => !message.isMapEntry && !groups.has(message));
  return [
    statementsOf(scope.options),
    ...messages.map((message) => `${message.visibility ?? ""} message ${message.name} ${bodyOf(message)}`),
    ...scope.enums.map(enumText),
    ...scope.extensions.map((field) => `extend .${field.extendeeName} { ${fieldText(field)} }`),
  ].join("\n");
}

function bodyOf(message: Message): string {
  const oneofs = message.oneofs.filter(({ isSynthetic }) => !isSynthetic);
  const members = [
    ...message.fields.filter(({ oneof }) => !oneof || oneof.isSynthetic).map(fieldText),
    ...oneofs.map(({ name, fields }) => `oneof ${name} { ${fields.map(fieldText).join("\n")} }`),
    ...message.extensionRanges.map(({ start, end }) => `extensions ${start} to ${end};`),
  ];
  return `{\n${members.join("\n")}\n${contentsOf(message)}\n}`;
}

function enumText({ visibility, name, options, values }: Enum): string {
  const members = values.map((value) => `${value.name} = ${value.number};`);
  return `${visibility ?? ""} enum ${name} { ${statementsOf(options)} ${members.join(" ")} }`;
}

function fieldText(field: Field): string {
  const { name, number, jsonName, resolvedType } = field;
  const hasOwnJsonName = !isExtension(field) && jsonName !== defaultJsonName(name);
  const options = [...assignmentsOf(field.options), ...(hasOwnJsonName ? [`json_name = ${quoted(jsonName)}`] : [])];
  const end = `= ${number} ${options.length > 0 ? `[${options.join(", ")}]` : ""}`;
  const entry = mapEntryOf(field);
  if (entry) return `map<${entry.fields.map(typeText).join(", ")}> ${name} ${end};`;
  if (isGroup(field) && resolvedType?.kind === "message") {
    return `${labelOf(field)} group ${resolvedType.name} ${end} ${bodyOf(resolvedType)}`;
  }
  return `${labelOf(field)} ${typeText(field)} ${name} ${end};`;
}

function labelOf({ label, isProto3Optional, oneof, file }: Field): string {
  return label === "repeated" || isProto3Optional || (file.edition === Edition.Proto2 && !oneof) ? label : "";
}

function typeText({ type, typeName }: Field): string {
  return typeName === "" ? (FieldType[type] as string).toLowerCase() : `.${typeName}`;
}

function isGroup({ type, file }: Field): boolean {
  return type === FieldType.Group && file.edition === Edition.Proto2;
}

function statementsOf(options: MessageValue | undefined): string {
  return assignmentsOf(options)
    .map((assignment) => `option ${assignment};`)
    .join(" ");
}

function assignmentsOf(message: MessageValue | undefined, sign = "="): string[] {
  const builtIn = message?.fields.filter(({ field }) => !isExtension(field)) ?? [];
  return builtIn.flatMap(({ field, values }) =>
    values.map((value) => `${field.name} ${sign} ${valueText(field, value)}`),
  );
}

function valueText({ resolvedType }: Field, value: Value): string {
  if (isMessageValue(value)) return `{ ${assignmentsOf(value, ":").join(" ")} }`;
  if (typeof value === "string" || value instanceof Uint8Array) return quoted(value);
  const named = resolvedType?.kind === "enum" ? resolvedType.values.find(({ number }) => number === value) : undefined;
  return named?.name ?? String(value);
}

function quoted(text: string | Uint8Array): string {
  return `"${defaultText(FieldType.Bytes, Buffer.from(text))}"`;
}
