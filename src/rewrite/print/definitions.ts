import { Edition, typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { isExtension, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Definition, Enum, Field, File, Message, Method } from "../../compiler/schema/model.js";
import { sourcePathOf } from "../../compiler/schema/source-paths.js";
import type { PrintContext } from "./context.js";
import { extensionRangesOf, joinLists, type Member, reservationsOf } from "./lists.js";
import { scopeOf } from "./names.js";
import { optionList, optionStatements } from "./options.js";
import { declaredOneofOf, groupOf, inDeclarationOrder } from "./order.js";
import { inSourceOrder, type Statement } from "./statements.js";

export function definitionsOf(context: PrintContext, file: File): Statement[] {
  const definitions = [...file.services, ...file.enums, ...inDeclarationOrder(file)];
  return arranged(context, membersOf(context, definitions));
}

function arranged(context: PrintContext, ...members: readonly Member[][]): Statement[] {
  return joinLists(context, inSourceOrder(members.flat()));
}

function membersOf(context: PrintContext, definitions: readonly Definition[]): Member[] {
  return definitions.map((definition) => {
    // The comments of a group are its message's.
    const commented = (definition.kind === "field" && groupOf(definition)) || definition;
    const [location] = context.locations(sourcePathOf(commented, undefined));
    return { kind: definition.kind, location, ...partsOf(context, definition) };
  });
}

function partsOf(context: PrintContext, definition: Definition): Pick<Member, "text" | "body" | "list"> {
  const { name } = definition;
  const bodyWith = (children: readonly Definition[], others: Member[] = []): Statement[] =>
    arranged(context, optionStatements(context, definition), membersOf(context, children), others);
  switch (definition.kind) {
    case "message":
      return { text: headingOf(definition), body: messageBody(context, definition) };
    case "enum":
      return { text: headingOf(definition), body: bodyWith(definition.values, reservationsOf(context, definition)) };
    case "enumValue":
      return { text: `${name} = ${definition.number}${optionList(context, definition)}` };
    case "oneof":
      return { text: `oneof ${name}`, body: bodyWith(definition.fields) };
    case "service":
      return { text: `service ${name}`, body: bodyWith(definition.methods) };
    case "method":
      // Braces give the descriptor an options message, even when they are empty.
      return { text: methodHeading(context, definition), body: definition.options && bodyWith([]) };
    case "field":
      return fieldParts(context, definition);
  }
}

function headingOf({ visibility, kind, name }: Message | Enum): string {
  return `${visibility ? `${visibility} ` : ""}${kind} ${name}`;
}

function messageBody(context: PrintContext, message: Message): Statement[] {
  return arranged(
    context,
    optionStatements(context, message),
    membersOf(context, [...message.enums, ...inDeclarationOrder(message)]),
    extensionRangesOf(context, message),
    reservationsOf(context, message),
  );
}

function methodHeading(context: PrintContext, method: Method): string {
  const side = (isStream: boolean, name: string, type: Message | undefined): string =>
    `(${isStream ? "stream " : ""}${context.nameOf(name, type, method.parent.fullName)})`;
  const input = side(method.isClientStreaming, method.inputName, method.input);
  return `rpc ${method.name}${input} returns ${side(method.isServerStreaming, method.outputName, method.output)}`;
}

function fieldParts(context: PrintContext, field: Field): Pick<Member, "text" | "body" | "list"> {
  const group = groupOf(field);
  const typeAndName = group ? `group ${group.name}` : `${typeOf(context, field)} ${field.name}`;
  const text = `${labelOf(field)}${typeAndName} = ${field.number}${optionList(context, field)}`;
  const body = group && messageBody(context, group);
  if (!isExtension(field)) return { text, body };
  const opening = `extend ${context.nameOf(field.extendeeName, field.extendee, scopeOf(field.fullName))}`;
  return { text, body, list: { kind: "extend", opening, closing: "", path: sourcePathOf(field, undefined) } };
}

function labelOf(field: Field): string {
  if (mapEntryOf(field) || declaredOneofOf(field)) return "";
  const isWritten = field.label !== "optional" || field.isProto3Optional || field.file.edition === Edition.Proto2;
  return isWritten ? `${field.label} ` : "";
}

function typeOf(context: PrintContext, field: Field, scope = scopeOf(field.fullName)): string {
  const entry = mapEntryOf(field);
  if (entry) return `map<${entry.fields.map((half) => typeOf(context, half, scope)).join(", ")}>`;
  return field.typeName === "" ? typeKeyword(field.type) : context.nameOf(field.typeName, field.resolvedType, scope);
}
