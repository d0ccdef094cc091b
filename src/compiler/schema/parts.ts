import { Token } from "../syntax/tokens.js";
import {
  type Body,
  type EnumNode,
  type FieldNode,
  type MessageNode,
  type Node,
  type OptionNode,
  type SyntaxTree,
  tokenNode,
} from "../syntax/tree.js";
import { isInMapEntry, isMessageTyped } from "./fields.js";
import type { Element, Enum, Field, Import, Message, Method, NumberRange } from "./model.js";
import { optionEntry, optionSetter } from "./option-nodes.js";

/**
 * A piece of an element's declaration. `syntax`, `package` and an `Import` are statements of a file, and a
 * `NumberRange` is one of the element's reserved ranges. `extend` is the block around an extension.
 */
export type Part = NamedPart | OptionPart | ReservedNamePart | Import | NumberRange;

export type NamedPart =
  | "name"
  | "number"
  | "label"
  | "type"
  | "extend"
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
  /** Which value of a repeated option, a list counting as one; the first by default. */
  readonly index?: number;
}

export interface ReservedNamePart {
  readonly reservedName: string;
}

/** The tokens that declare an element or a part of it. Map entries and synthetic oneofs have none. */
export function nodeOf(tree: SyntaxTree, element: Element, part: Part | undefined): Node | undefined {
  if (element.kind === "message" && element.isMapEntry) return undefined;
  if (element.kind === "field" && isInMapEntry(element)) return undefined;
  if (part === undefined) return elementNode(tree, element);
  if (typeof part === "string") return namedPartNode(tree, element, part);
  if ("option" in part) return optionSetter(element.options, part.option, part.index);
  return "reservedName" in part ? reservedNameNode(element, part.reservedName) : part.node;
}

/** The declaration or statement whose comments are those of an element or a part of it. */
export function commentedNodeOf(tree: SyntaxTree, element: Element, part: Part | undefined): Node | undefined {
  const node = nodeOf(tree, element, part);
  if (node === undefined) return undefined;
  if (part === undefined) {
    if (element.kind === "file" || element.kind === "extensionRange") return undefined;
    return element.kind === "field" && element.node?.group ? undefined : element.node;
  }
  if (typeof part === "object" && "option" in part) {
    const entry = optionEntry(element.options, part.option);
    return entry && isOptionStatement(tree, node) && keepsOptionComments(entry.field) ? node : undefined;
  }
  return element.kind === "file" || part === "extend" ? node : undefined;
}

/** Tells `option a = 1;` from an option in brackets and from a field of a literal. */
export function isOptionStatement(tree: SyntaxTree, node: Node): boolean {
  return tree.tokens.kinds[node.last] === Token.Semicolon;
}

/** buf records no comments for a statement that sets a whole singular message. */
export function keepsOptionComments(field: Field): boolean {
  return !isMessageTyped(field) || field.label === "repeated";
}

/** buf's span of a message or an enum starts after `export` or `local`. */
export function spanStart(node: MessageNode | EnumNode | FieldNode): number {
  return node.kind !== "field" && node.visibility ? node.first + 1 : node.first;
}

function elementNode(tree: SyntaxTree, element: Element): Node | undefined {
  if (element.kind === "file") return fileNode(tree);
  if (element.kind !== "message" && element.kind !== "enum") return element.node;
  return element.node && { first: spanStart(element.node), last: element.node.last };
}

export function fileNode({ tokens }: SyntaxTree): Node {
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
    case "extend":
      return field.extendNode;
    case "extendee":
      return field.extendNode?.extendee;
    case "default":
      return pseudoOption(node, "default");
    case "jsonName":
      return pseudoOption(node, "json_name");
    default:
      return undefined;
  }
}

function methodPartNode({ node }: Method, part: NamedPart): Node | undefined {
  return part === "input" || part === "output" ? node?.[part].type : undefined;
}

/** These are written among a field's options but are fields of its descriptor. */
export function pseudoOption(node: FieldNode, wanted: "default" | "json_name"): OptionNode | undefined {
  if (node.options === undefined) return undefined;
  for (const option of node.options.options) {
    const first = option.name[0];
    if (first?.isExtension === false && first.text === wanted) return option;
  }
  return undefined;
}

function reservedNameNode(element: Element, name: string): Node | undefined {
  if (element.kind !== "message" && element.kind !== "enum") return undefined;
  return bodyOf(element)
    ?.declarations.flatMap((declaration) => (declaration.kind === "reserved" ? declaration.names : []))
    .find(({ text }) => text === name);
}

export function bodyOf({ node }: Message | Enum): Body | undefined {
  return node?.kind === "field" ? node.group : node?.body;
}
