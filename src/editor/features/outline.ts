// What a file declares, from its syntax alone.
import { type Declaration, type OptionNode, type SyntaxTree, tokenNode } from "../../compiler/syntax/tree.js";
import { bodyIn } from "../text/declarations.js";
import { type Extent, extentOf } from "../text/places.js";

export type SymbolKind = "message" | "field" | "extension" | "oneof" | "enum" | "enumValue" | "service" | "method";

export interface OutlineItem {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly node: Declaration;
  readonly nameAt: Extent;
  /** As written. Only an extension has one. */
  readonly extendee: string | undefined;
  readonly children: readonly OutlineItem[];
}

export function packageOf({ declarations }: SyntaxTree): string {
  return declarations.find((node) => node.kind === "package")?.name.text ?? "";
}

export function outlineOf(tree: SyntaxTree, nodes = tree.declarations, extendee?: string): OutlineItem[] {
  const items: OutlineItem[] = [];
  for (const node of nodes) {
    if (node.kind === "extend") items.push(...outlineOf(tree, node.body.declarations, node.extendee.text));
    if (!("nameToken" in node)) continue;
    const body = bodyIn(node);
    items.push({
      kind: node.kind === "field" && body ? "message" : extendee === undefined ? node.kind : "extension",
      name: node.name,
      node,
      nameAt: extentOf(tree, tokenNode(node.nameToken)),
      extendee,
      children: body ? outlineOf(tree, body.declarations) : [],
    });
  }
  return items;
}

/** What follows the name in a list of symbols: a type, a number, or a request and a response. */
export function detailOf(node: Declaration): string | undefined {
  switch (node.kind) {
    case "field": {
      const type = node.map ? `map<${node.map.key.text}, ${node.map.value.text}>` : node.type.text;
      return node.label ? `${node.label} ${type}` : type;
    }
    case "enumValue":
      return String(node.number.value);
    case "method": {
      const [input, output] = [node.input, node.output].map(
        ({ isStream, type }) => (isStream ? "stream " : "") + type.text,
      );
      return `(${input}) returns (${output})`;
    }
    default:
      return undefined;
  }
}

export function isMarkedDeprecated(node: Declaration): boolean {
  const own: readonly Declaration[] = ("options" in node ? node.options?.options : bodyIn(node)?.declarations) ?? [];
  return own.some((each) => each.kind === "option" && deprecates(each));
}

function deprecates({ name: [first, second], value }: OptionNode): boolean {
  return (
    first?.text === "deprecated" &&
    !first.isExtension &&
    !second &&
    value.kind === "identifier" &&
    value.text === "true"
  );
}
