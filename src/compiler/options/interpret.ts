import { endsAtMax } from "../declare/ranges.js";
import type { Resolver } from "../link/resolver.js";
import { MAX_MESSAGE_SET_NUMBER } from "../schema/descriptor-enums.js";
import { isExtension, isMessageSet, isMessageTyped, mapEntryOf } from "../schema/fields.js";
import type { Element, Field, Message, MessageValue } from "../schema/model.js";
import { resolveFeatures } from "../schema/resolve-features.js";
import { findValue } from "../schema/values.js";
import type { Scope } from "../symbols.js";
import type { OptionNamePart, OptionNode } from "../syntax/tree.js";
import { assign, emptyValue, entryFor, isOneofFree } from "./assign.js";
import { findMember, type OptionSite, ownField } from "./members.js";
import { pseudoOptionName, setPseudoOption } from "./pseudo.js";

/** The messages of descriptor.proto that hold each kind of element's options. */
export type OptionsTypes = ReadonlyMap<Element["kind"], Message>;

export const OPTIONS_TYPE_NAMES: ReadonlyMap<Element["kind"], string> = new Map([
  ["file", "FileOptions"],
  ["message", "MessageOptions"],
  ["field", "FieldOptions"],
  ["oneof", "OneofOptions"],
  ["extensionRange", "ExtensionRangeOptions"],
  ["enum", "EnumOptions"],
  ["enumValue", "EnumValueOptions"],
  ["service", "ServiceOptions"],
  ["method", "MethodOptions"],
]);

/** Built-in options give features their targets and lifetimes, and features say how custom options are read. */
export function interpretOptions(resolver: Resolver, types: OptionsTypes): void {
  const { unit } = resolver;
  const features: [Element, OptionNode][] = [];
  const custom: [Element, OptionNode][] = [];
  for (const { element, nodes } of unit.pendingOptions) {
    if (nodes.length === 0) setImpliedOptions(resolver, types, element);
    for (const node of nodes) {
      const name = builtInName(resolver, element, node);
      if (name === undefined) custom.push([element, node]);
      else if (name === "features") features.push([element, node]);
      else setBuiltInOption(resolver, types, element, node, name);
    }
    if (element.kind === "message" && isMessageSet(element)) widenMax(element);
  }
  for (const [element, node] of features) {
    if (unit.isEdition) setOption(resolver, types, element, node);
    else unit.error("edition-mismatch", node, "features can be set only in a file of an edition");
    if (element.kind === "field") shareMapFeatures(element);
  }
  resolveFeatures(unit.file);
  for (const [element, node] of custom) setOption(resolver, types, element, node);
}

/** A built-in option may also be written in parentheses, as `(google.protobuf.FileOptions.deprecated)`. */
function builtInName(resolver: Resolver, element: Element, { name: [first] }: OptionNode): string | undefined {
  if (!first?.isExtension) return first?.text;
  const found = first.text.includes("Options.")
    ? resolver.view.find(first.text, scopeAround(resolver, element), false)
    : undefined;
  return found?.kind === "field" && !isExtension(found) ? found.name : undefined;
}

function setImpliedOptions(resolver: Resolver, types: OptionsTypes, element: Element): void {
  const type = types.get(element.kind);
  if (type === undefined) return;
  element.options = emptyValue(type);
  const field = element.kind === "message" ? ownField(resolver, type, "map_entry") : undefined;
  if (field) element.options.fields.push({ field, values: [true], nodes: [] });
}

function setBuiltInOption(
  resolver: Resolver,
  types: OptionsTypes,
  element: Element,
  node: OptionNode,
  name: string,
): void {
  const { unit } = resolver;
  const pseudo = pseudoOptionName(node);
  if (pseudo && element.kind === "field") setPseudoOption(resolver, element, pseudo, node);
  else if (name === "uninterpreted_option")
    unit.error("option-misplaced", node, '"uninterpreted_option" is for compilers, and cannot be set');
  else if (name === "map_entry" && element.kind === "message")
    unit.error("option-misplaced", node, '"map_entry" cannot be set; declare a map<K, V> field');
  else setOption(resolver, types, element, node);
}

function setOption(resolver: Resolver, types: OptionsTypes, element: Element, node: OptionNode): void {
  const type = types.get(element.kind);
  if (type === undefined) {
    resolver.unit.error(
      "unknown-option",
      node,
      `the workspace's descriptor.proto has no ${OPTIONS_TYPE_NAMES.get(element.kind)}, so no option can be set here`,
    );
    return;
  }
  const site: OptionSite = { resolver, element, scope: scopeAround(resolver, element) };
  element.options ??= emptyValue(type);
  let target: MessageValue | undefined = element.options;
  for (const part of node.name) {
    const field: Field | undefined = target && findMember(site, target.type, part, false);
    if (target === undefined || field === undefined) return;
    if (part === node.name.at(-1)) assign(site, target, field, node, node.value, false);
    else target = reachThrough(site, target, field, part);
  }
}

/** The message that a middle part of an option's name leads into. */
function reachThrough(
  site: OptionSite,
  target: MessageValue,
  field: Field,
  part: OptionNamePart,
): MessageValue | undefined {
  const { unit } = site.resolver;
  if (!isMessageTyped(field))
    return unit.error("option-value", part, `"${field.name}" is not a message, so it has no fields to set`);
  if (field.label === "repeated")
    return unit.error("option-value", part, `"${field.name}" is repeated; set each of its messages whole, in braces`);
  const existing = entryFor(target, field)?.values[0];
  if (existing !== undefined || !isOneofFree(site, target, field, part)) return existing as MessageValue | undefined;
  const inner = emptyValue(field.resolvedType as Message);
  target.fields.push({ field, values: [inner], nodes: [] });
  return inner;
}

/** An element's options cannot see the names declared inside it. */
function scopeAround({ symbols }: Resolver, element: Element): Scope {
  if (element.kind === "file") return symbols.scopeOf(element);
  if (element.kind === "enumValue" || element.kind === "extensionRange") return symbols.scopeOf(element.parent.parent);
  return symbols.scopeOf(element.parent);
}

/** A map's key and value are not inside the field, so descriptors repeat its features on them. */
function shareMapFeatures(field: Field): void {
  const features = findValue(field.options, "features");
  if (features === undefined || field.options === undefined) return;
  for (const inner of mapEntryOf(field)?.fields ?? [])
    inner.options = { ...emptyValue(field.options.type), fields: [features] };
}

function widenMax({ extensionRanges, reservedRanges }: Message): void {
  for (const range of [...extensionRanges, ...reservedRanges])
    if (endsAtMax(range.node)) range.end = MAX_MESSAGE_SET_NUMBER;
}
