import { isExtension } from "./fields.js";
import type { Element } from "./model.js";

export const KIND_NAMES = {
  file: "file",
  message: "message",
  field: "field",
  oneof: "oneof",
  enum: "enum",
  enumValue: "enum value",
  service: "service",
  method: "method",
  extensionRange: "extension range",
} as const;

export function kindName(element: Element): string {
  return element.kind === "field" && isExtension(element) ? "extension" : KIND_NAMES[element.kind];
}

/** Like `a message` or `an enum`. */
export function aKindOf(element: Element): string {
  const name = kindName(element);
  return `${name.startsWith("e") ? "an" : "a"} ${name}`;
}
