import { type FieldNode, type Node, type OptionNode, type SyntaxTree, tokenNode } from "../syntax/tree.js";
import type { Element, Field, Import, MessageValue, Method, NumberRange } from "./model.js";
import { findValue, getMessage } from "./values.js";

/**
 * A piece of an element's declaration. `syntax`, `package` and an `Import` are statements of a file, and a
 * `NumberRange` is one of the element's reserved ranges.
 */
export type Part = NamedPart | OptionPart | ReservedNamePart | Import | NumberRange;

export type NamedPart =
  | "name"
  | "number"
  | "label"
  | "type"
  | "extendee"
  | "default"
  | "jsonName"
  | "input"
  | "output"
  | "syntax"
  | "package";

/** An option by the names that lead to it, like `["features", "field_presence"]`; an extension's is its full name. */
export interface OptionPart {
  readonly option: readonly string[];
  /** Which value of a repeated option; the first by default. */
  readonly index?: number;
}

export interface ReservedNamePart {
  readonly reservedName: string;
}

/** The tokens that declare an element or a part of it. Map entries and synthetic oneofs have none. */
export function nodeOf(tree: SyntaxTree, element: Element, part: Part | undefined): Node | undefined {
  if (element.kind === "message" && element.isMapEntry) return undefined;
  if (part === undefined) return element.kind === "file" ? fileNode(tree) : element.node;
  if (typeof part === "string") return namedPartNode(tree, element, part);
  if ("option" in part) return optionNode(element.options, part);
  return "reservedName" in part ? reservedNameNode(element, part.reservedName) : part.node;
}

function fileNode({ tokens }: SyntaxTree): Node {
  return { first: 0, last: Math.max(0, tokens.kinds.length - 2) };
}

function namedPartNode(tree: SyntaxTree, element: Element, part: NamedPart): Node | undefined {
  if (element.kind === "file") return tree.declarations.find(({ kind }) => kind === part);
  if (element.kind === "extensionRange" || element.node === undefined) return undefined;
  if (part === "name") return tokenNode(element.node.nameToken);
  if (element.kind === "field") return fieldPartNode(element, element.node, part);
  if (element.kind === "method") return methodPartNode(element, part);
  return element.kind === "enumValue" && part === "number" ? element.node.number : undefined;
}

function fieldPartNode(field: Field, node: FieldNode, part: NamedPart): Node | undefined {
  switch (part) {
    case "number":
      return tokenNode(node.numberToken);
    case "label":
      return node.label && tokenNode(node.first);
    case "type":
      return node.type;
    case "extendee":
      return field.extendNode?.extendee;
    case "default":
      return node.options?.options.find((option) => isNamed(option, "default"));
    case "jsonName":
      return node.options?.options.find((option) => isNamed(option, "json_name"));
    default:
      return undefined;
  }
}

function methodPartNode({ node }: Method, part: NamedPart): Node | undefined {
  return part === "input" || part === "output" ? node?.[part].type : undefined;
}

export function isNamed({ name }: OptionNode, builtInName: string): boolean {
  return name.length === 1 && name[0]?.text === builtInName && !name[0].isExtension;
}

function optionNode(options: MessageValue | undefined, { option, index = 0 }: OptionPart): Node | undefined {
  const holder = option.slice(0, -1).reduce(getMessage, options);
  return findValue(holder, option.at(-1) ?? "")?.nodes[index];
}

function reservedNameNode(element: Element, name: string): Node | undefined {
  if (element.kind !== "message" && element.kind !== "enum") return undefined;
  const body = element.node?.kind === "field" ? element.node.group : element.node?.body;
  return body?.declarations
    .flatMap((declaration) => (declaration.kind === "reserved" ? declaration.names : []))
    .find(({ text }) => text === name);
}
