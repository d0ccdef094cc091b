import type { Enum, EnumValue, File, Message } from "../schema/model.js";
import { qualify, type Scope } from "../symbols.js";
import type { EnumNode, EnumValueNode } from "../syntax/tree.js";
import { checkVisibilityKeyword, type Declarer, deferOptions, define } from "./declarer.js";
import { declareReserved } from "./ranges.js";

export function declareEnum(declarer: Declarer, parent: File | Message, scope: Scope, node: EnumNode): void {
  const { file } = declarer.unit;
  const enumeration: Enum = {
    kind: "enum",
    name: node.name,
    fullName: qualify(scope, node.name),
    file,
    parent,
    index: parent.enums.length,
    visibility: node.visibility,
    values: [],
    reservedRanges: [],
    reservedNames: [],
    options: undefined,
    features: file.features,
    node,
  };
  parent.enums.push(enumeration);
  define(declarer, scope, enumeration);
  checkVisibilityKeyword(declarer, node);
  deferOptions(declarer, enumeration, node.body.declarations);
  for (const child of node.body.declarations) {
    if (child.kind === "enumValue") declareValue(declarer, enumeration, scope, child);
    else if (child.kind === "reserved") declareReserved(declarer, enumeration, child);
  }
}

function declareValue(declarer: Declarer, parent: Enum, scope: Scope, node: EnumValueNode): void {
  const value: EnumValue = {
    kind: "enumValue",
    name: node.name,
    fullName: qualify(scope, node.name),
    file: parent.file,
    parent,
    index: parent.values.length,
    number: node.number.value,
    options: undefined,
    features: parent.features,
    node,
  };
  parent.values.push(value);
  define(declarer, scope, value);
  deferOptions(declarer, value, node.options?.options);
}
