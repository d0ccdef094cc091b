import { kindName } from "../compiler/schema/describe.js";
import { Edition, typeKeyword } from "../compiler/schema/descriptor-enums.js";
import { isExtension, mapEntryOf } from "../compiler/schema/fields.js";
import type { Definition, Enum, Field, File, Message } from "../compiler/schema/model.js";

export const NEW_FIELD_ADVICE = "Add a field with a new number, and deprecate this one.";

/** How a finding begins, like `Field "Order.total" (2)`. */
export function describe(element: File | Definition): string {
  const kind = element.kind === "method" ? "RPC" : kindName(element);
  const number = "number" in element ? ` (${element.number})` : "";
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} "${nameOf(element)}"${number}`;
}

function nameOf(element: File | Definition): string {
  if (element.kind === "file") return element.path;
  if (element.kind === "message" || element.kind === "enum" || element.kind === "service") return element.fullName;
  if (element.parent.kind === "file" || (element.kind === "field" && isExtension(element))) return element.fullName;
  return `${element.parent.name}.${element.name}`;
}

/** Like `repeated int32` or `acme.v1.Order`. Baselines store it. */
export function declaredType(field: Field): string {
  const entry = mapEntryOf(field);
  if (entry) return `map<${entry.fields.map(declaredType).join(", ")}>`;
  return `${field.label === "repeated" ? "repeated " : ""}${field.typeName || typeKeyword(field.type)}`;
}

export function quote(text: string): string {
  return JSON.stringify(text);
}

/** The statement that reserves names, in the form that the scope's file takes. */
export function reserveNames({ file }: Message | Enum, names: readonly string[]): string {
  return `reserved ${(file.edition >= Edition.Edition2023 ? names : names.map(quote)).join(", ")};`;
}
