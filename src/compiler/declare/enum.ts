import type { Enum, File, Message } from "../schema/model.js";
import { newEnum, newEnumValue } from "../schema/new-elements.js";
import { qualify, type Scope } from "../symbols.js";
import type { EnumNode, EnumValueNode } from "../syntax/tree.js";
import { checkVisibilityKeyword, type Declarer, deferOptions, define } from "./declarer.js";
import { declareReserved } from "./ranges.js";

export function declareEnum(declarer: Declarer, parent: File | Message, scope: Scope, node: EnumNode): void {
  const enumeration = newEnum(parent, node.name, qualify(scope, node.name), node);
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
  const value = newEnumValue(parent, node.name, qualify(scope, node.name), node);
  parent.values.push(value);
  define(declarer, scope, value);
  deferOptions(declarer, value, node.options?.options);
}
