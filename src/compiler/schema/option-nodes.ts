// Which tokens source info gives to an option's value.
import type { LiteralField, MessageLiteral, Node, OptionNode } from "../syntax/tree.js";
import type { FieldValue, MessageValue } from "./model.js";
import { findValue, getMessage } from "./values.js";

export function isOption(node: Node): boolean {
  return (node as Partial<OptionNode>).kind === "option";
}

/** Nothing for a field of a literal that is itself a literal. */
export function singularSetter({ nodes }: FieldValue): Node | undefined {
  const node = nodes[0] as OptionNode | LiteralField | undefined;
  return node && (isOption(node) || node.value.kind !== "messageLiteral") ? node : undefined;
}

/** The literal that a singular field was set to, if any. */
export function literalOf(entry: FieldValue | undefined): MessageLiteral | undefined {
  const node = entry?.nodes[0] as OptionNode | LiteralField | undefined;
  return node?.value.kind === "messageLiteral" ? node.value : undefined;
}

/** A whole list counts as one item. `literal` is the one that wrote the message around the field, if any did. */
export function repeatedSetters({ nodes }: FieldValue, literal: MessageLiteral | undefined): readonly Node[] {
  if (literal === undefined && nodes.length === 1) return nodes;
  const setters: Node[] = [];
  let position = 0;
  for (const node of nodes) {
    if (node.last <= (setters.at(-1)?.last ?? -1)) continue;
    if (literal && !isOption(node)) {
      while ((literal.fields[position]?.last ?? node.last) < node.last) position++;
      setters.push(literal.fields[position] ?? node);
    } else {
      setters.push(node);
    }
  }
  return setters;
}

export function optionSetter(options: MessageValue | undefined, names: readonly string[], index = 0): Node | undefined {
  const entry = optionEntry(options, names);
  if (entry?.field.label !== "repeated") return entry && singularSetter(entry);
  return repeatedSetters(entry, literalOf(optionEntry(options, names.slice(0, -1))))[index];
}

export function optionEntry(options: MessageValue | undefined, names: readonly string[]): FieldValue | undefined {
  return findValue(names.slice(0, -1).reduce(getMessage, options), names.at(-1) ?? "");
}
