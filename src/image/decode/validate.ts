// What the rest of Strop takes for granted about a schema. The language's other rules were for the image's compiler.
import { MAX_FIELD_NUMBER } from "../../compiler/schema/descriptor-enums.js";
import { isExtension, isMessageSet } from "../../compiler/schema/fields.js";
import type { Definition, Element, Field, Message } from "../../compiler/schema/model.js";
import { Failure } from "../../system/failure.js";

export function inconsistent({ fullName, file }: Definition, cause: string): Failure {
  return new Failure(`"${fullName}" in "${file.path}" ${cause}`);
}

export function validateElement(element: Element): void {
  if (element.kind === "message") validateMessage(element);
  else if (element.kind === "field") validateField(element);
  else if (element.kind === "enum" && element.values.length === 0) throw inconsistent(element, "has no values");
  else if (element.kind === "oneof" && element.fields.length === 0) throw inconsistent(element, "has no fields");
}

function validateMessage(message: Message): void {
  const { fields } = message;
  const numbers = new Set<number>();
  for (const field of fields) {
    if (numbers.has(field.number)) throw inconsistent(message, `has two fields with the number ${field.number}`);
    numbers.add(field.number);
  }
  if (message.isMapEntry && !isMapShaped(message)) throw inconsistent(message, "is not a valid map entry");
}

function isMapShaped({ fields }: Message): boolean {
  const [key, value] = fields;
  if (fields.length !== 2 || key?.number !== 1 || value?.number !== 2 || key.typeName !== "") return false;
  const holdsMap = value.resolvedType?.kind === "message" && value.resolvedType.isMapEntry;
  return !holdsMap && fields.every(({ label }) => label === "optional");
}

function validateField(field: Field): void {
  const { number, extendee, parent, index } = field;
  if (isExtension(field) !== (parent.extensions[index] === field)) {
    throw inconsistent(field, isExtension(field) ? "extends a message but is no extension" : "extends nothing");
  }
  const mayBeLarge = isExtension(field) && (extendee === undefined || isMessageSet(extendee));
  if (number < 1 || (number > MAX_FIELD_NUMBER && !mayBeLarge)) {
    throw inconsistent(field, `has the invalid number ${number}`);
  }
}
