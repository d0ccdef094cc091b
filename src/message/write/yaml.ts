import { Document, Scalar, visit } from "yaml";
import { parseJsonTree } from "../read/json-tree.js";
import type { Node } from "../read/tree.js";

/** Characters that YAML forbids raw, or that some parsers take for line breaks. The library leaves them as they are. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
const NEEDS_QUOTES = /^[\s,[\]{}#&*!|>'"%@`]|^[?:-]( |$)|: | #|[\s:]$/;

/** With quotes wherever YAML 1.1 would read something else. */
export function jsonToYaml(json: string): Uint8Array {
  const document = new Document(dataOf(parseJsonTree(json)), { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(_key, node): void {
      if (typeof node.value === "string") node.type = styleOf(node.value);
    },
  });
  const text = document.toString({ lineWidth: 0, doubleQuotedAsJSON: true, blockQuote: "literal" });
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return Buffer.from(text.replace(UNPRINTABLE, escaped));
}

/** With maps for objects, which would put keys such as "10" first. */
function dataOf(node: Node): unknown {
  if (node.kind === "map") return new Map(node.entries.map(({ key, value }) => [key.text, dataOf(value)]));
  if (node.kind === "list") return node.items.map(dataOf);
  return node.kind === "string" ? node.text : JSON.parse(node.text);
}

function styleOf(text: string): Scalar.Type | undefined {
  if (text.search(UNPRINTABLE) >= 0 || /[\t\r]|^\s.*\n|^\n| \n|\n\s*\n$|\n\s* $/.test(text)) return Scalar.QUOTE_DOUBLE;
  if (text.includes("\n")) return undefined;
  return NEEDS_QUOTES.test(text) ? Scalar.QUOTE_SINGLE : undefined;
}
