import type { Element, Enum, File, Message } from "./model.js";

/** Visits a file and everything in it, map entries and synthetic oneofs too. A parent comes before its children. */
export function walkFile(file: File, visit: (element: Element) => void): void {
  visit(file);
  for (const message of file.messages) walkMessage(message, visit);
  for (const enumeration of file.enums) walkEnum(enumeration, visit);
  for (const extension of file.extensions) visit(extension);
  for (const service of file.services) {
    visit(service);
    for (const method of service.methods) visit(method);
  }
}

function walkMessage(message: Message, visit: (element: Element) => void): void {
  visit(message);
  for (const oneof of message.oneofs) visit(oneof);
  for (const field of message.fields) visit(field);
  for (const range of message.extensionRanges) visit(range);
  for (const nested of message.messages) walkMessage(nested, visit);
  for (const enumeration of message.enums) walkEnum(enumeration, visit);
  for (const extension of message.extensions) visit(extension);
}

function walkEnum(enumeration: Enum, visit: (element: Element) => void): void {
  visit(enumeration);
  for (const value of enumeration.values) visit(value);
}

export function fileOf(element: Element): File {
  return element.kind === "file" ? element : element.file;
}
