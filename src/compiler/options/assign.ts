// Setting fields of option messages, from an option's value or from a literal.

import { appended } from "../../system/util/trimmed.js";
import { ListIndex } from "../list-index.js";
import { FieldType } from "../schema/descriptor-enums.js";
import { isMessageTyped } from "../schema/fields.js";
import type { EnumValue, Field, FieldValue, Message, MessageValue, Value } from "../schema/model.js";
import type { LiteralField, MessageLiteral, Node, ValueNode } from "../syntax/tree.js";
import { findMember, type OptionSite, ownField } from "./members.js";
import { mismatch, scalarValue } from "./scalars.js";
import { checkLifetime } from "./usage.js";

const ANY_HOSTS = ["type.googleapis.com", "type.googleprod.com"];
const entriesByField = new ListIndex(({ field }: FieldValue) => field);
const entriesByOneof = new ListIndex(({ field }: FieldValue) => field.oneof);
const valuesByNumber = new ListIndex(({ number }: EnumValue): Value | undefined => number);

export function emptyValue(type: Message): MessageValue {
  return { type, fields: [], unknown: undefined };
}

export function entryFor(target: MessageValue, field: Field): FieldValue | undefined {
  return entriesByField.find(target.fields, field);
}

/** Whether a field can be set without displacing another of its oneof. */
export function isOneofFree({ resolver }: OptionSite, target: MessageValue, field: Field, at: Node): boolean {
  const chosen = field.oneof && entriesByOneof.find(target.fields, field.oneof);
  const rival = chosen?.field === field ? undefined : chosen;
  if (rival)
    resolver.unit.error(
      "duplicate-option",
      at,
      `"${field.name}" and "${rival.field.name}" are both in oneof "${field.oneof?.name}", so only one can be set`,
    );
  return !rival;
}

/** `setter` is the option, the field of a literal or the list item that gives the value. */
export function assign(
  site: OptionSite,
  target: MessageValue,
  field: Field,
  setter: Node,
  node: ValueNode,
  isInLiteral: boolean,
): void {
  const entry = entryFor(target, field);
  if (entry && field.label !== "repeated") {
    site.resolver.unit.error("duplicate-option", setter, `"${field.name}" is already set, and is not repeated`, {
      other: entry.nodes[0] && [entry.nodes[0], "already set here"],
    });
    return;
  }
  const value = isOneofFree(site, target, field, setter) ? evaluate(site, field, node, isInLiteral) : undefined;
  if (value === undefined) return;
  if (entry === undefined) {
    target.fields = appended(target.fields, { field, values: [value], nodes: [setter] });
  } else {
    entry.values.push(value);
    entry.nodes.push(setter);
  }
}

function evaluate(site: OptionSite, field: Field, node: ValueNode, isInLiteral: boolean): Value | undefined {
  const { unit } = site.resolver;
  if (isMessageTyped(field)) {
    if (node.kind === "messageLiteral") return evaluateLiteral(site, field.resolvedType as Message, node);
    return mismatch(unit, field, node, "a message in braces");
  }
  const value = scalarValue(site.resolver, field, node, isInLiteral);
  if (field.type === FieldType.String && value instanceof Uint8Array && field.features.utf8Validation === "VERIFY") {
    return unit.error("option-value", node, `"${field.name}" takes a UTF-8 string, and these escapes do not make one`);
  }
  const type = field.resolvedType;
  const chosen = type?.kind === "enum" && valuesByNumber.find(type.values, value);
  if (chosen) checkLifetime(unit, chosen, node);
  return value;
}

function evaluateLiteral(site: OptionSite, type: Message, literal: MessageLiteral): MessageValue {
  const message = emptyValue(type);
  for (const written of literal.fields) {
    if (written.name.isExtension && written.name.text.includes("/")) {
      expandAny(site, message, written, literal);
      continue;
    }
    const field = findMember(site, type, written.name, true);
    if (field === undefined) continue;
    if (written.value.kind !== "list") assign(site, message, field, written, written.value, true);
    else if (field.label === "repeated")
      for (const item of written.value.items) assign(site, message, field, item, item, true);
    else
      site.resolver.unit.error(
        "option-value",
        written.value,
        `"${field.name}" is not repeated, so it cannot take a list`,
      );
  }
  return message;
}

function expandAny(site: OptionSite, any: MessageValue, written: LiteralField, literal: MessageLiteral): undefined {
  const { resolver } = site;
  const { unit } = resolver;
  const { name, value } = written;
  const slash = name.text.lastIndexOf("/");
  const urlField = ownField(resolver, any.type, "type_url");
  const valueField = ownField(resolver, any.type, "value");
  if (any.type.fullName !== "google.protobuf.Any" || !urlField || !valueField) {
    return unit.error(
      "option-value",
      name,
      `a type URL fits only in a google.protobuf.Any, not in "${any.type.fullName}"`,
    );
  }
  if (!ANY_HOSTS.includes(name.text.slice(0, slash)))
    return unit.error("option-value", name, `a type URL must begin with "${ANY_HOSTS.join('/" or "')}/"`);
  const other = literal.fields[literal.fields[0] === written ? 1 : 0];
  if (other)
    return unit.error(
      "option-value",
      other.first > written.first ? other : written,
      "an Any with a type URL cannot hold anything else",
    );
  const type = resolver.message(
    { first: name.first, last: name.last, text: `.${name.text.slice(slash + 1)}` },
    site.scope,
    true,
  );
  if (type === undefined) return undefined;
  if (value.kind !== "messageLiteral") return unit.error("option-value", value, "a type URL takes a message in braces");
  any.fields.push(
    { field: urlField, values: [name.text], nodes: [] },
    { field: valueField, values: [evaluateLiteral(site, type, value)], nodes: [written] },
  );
  return undefined;
}
