// `default` and `json_name` are written as options, but are fields of the descriptor itself.

import type { Resolver } from "../link/resolver.js";
import { ListIndex } from "../list-index.js";
import { Edition, FieldType } from "../schema/descriptor-enums.js";
import { defaultJsonName, isExtension, isMessageTyped } from "../schema/fields.js";
import type { Enum, Field } from "../schema/model.js";
import type { OptionNode, ValueNode } from "../syntax/tree.js";
import { defaultText } from "./default-text.js";
import { scalarValue } from "./scalars.js";

export function pseudoOptionName({ name: [first, second] }: OptionNode): "default" | "json_name" | undefined {
  if (first === undefined || second !== undefined || first.isExtension) return undefined;
  return first.text === "default" || first.text === "json_name" ? first.text : undefined;
}

const optionsByName = new ListIndex(pseudoOptionName);

export function findPseudoOption(field: Field, name: "default" | "json_name"): OptionNode | undefined {
  return field.node?.options && optionsByName.find(field.node.options.options, name);
}

export function setPseudoOption(
  resolver: Resolver,
  field: Field,
  name: "default" | "json_name",
  node: OptionNode,
): void {
  if (findPseudoOption(field, name) !== node)
    resolver.unit.error("duplicate-option", node, `option "${name}" is already set`);
  else if (name === "default") setDefault(resolver, field, node);
  else setJsonName(resolver, field, node.value);
}

function setJsonName({ unit }: Resolver, field: Field, node: ValueNode): void {
  if (node.kind !== "string" || node.bytes)
    unit.error("option-value", node, '"json_name" takes a UTF-8 string in quotes');
  else if (isExtension(field) && node.text !== defaultJsonName(field.name))
    unit.error("option-misplaced", node, "an extension cannot have a json_name");
  else field.jsonName = node.text;
}

function setDefault(resolver: Resolver, field: Field, node: OptionNode): void {
  const { unit } = resolver;
  if (unit.file.edition === Edition.Proto3) {
    unit.error("edition-mismatch", node, "proto3 has no default values; an unset field is zero or empty");
  } else if (field.label === "repeated") {
    unit.error("option-misplaced", node, `"${field.name}" is repeated, and cannot have a default`);
  } else if (isMessageTyped(field)) {
    if (field.resolvedType)
      unit.error("option-misplaced", node, `"${field.name}" is a message, and cannot have a default`);
  } else {
    const value = scalarValue(resolver, field, node.value, false);
    if (value === undefined) return;
    field.defaultValue =
      field.type === FieldType.Enum
        ? enumDefault(resolver, field.resolvedType as Enum, node.value, value)
        : defaultText(field.type, value);
  }
}

function enumDefault({ unit }: Resolver, type: Enum, node: ValueNode, number: unknown): string | undefined {
  if (node.kind === "identifier") return node.text;
  return (
    type.values.find((value) => value.number === number)?.name ??
    unit.error("option-value", node, `enum "${type.fullName}" has no value ${number}`)
  );
}
