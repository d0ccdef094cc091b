// Where to point an error. Only hidden elements lack a node, and they get no errors of their own.
import type { Definition, Element, EnumValue, Field, MessageValue } from "../schema/model.js";
import { findValue } from "../schema/values.js";
import type { Node } from "../syntax/tree.js";
import type { Place } from "../unit.js";

export function nameOf(definition: Definition): Place {
  return definition.node?.nameToken ?? 0;
}

export function numberOf(member: Field | EnumValue): Place {
  return (member.kind === "field" ? member.node?.numberToken : member.node?.number) ?? 0;
}

export function typeOf(field: Field): Place {
  return field.node?.map?.value ?? field.node?.type ?? 0;
}

/** Where a field of an option message is set, if it is. */
export function setterOf(message: MessageValue | undefined, name: string): Node | undefined {
  return findValue(message, name)?.nodes[0];
}

export function placeOf(element: Element): Place {
  if (element.kind === "file") return 0;
  return element.kind === "extensionRange" ? (element.node ?? 0) : nameOf(element);
}
