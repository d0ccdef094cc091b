import { isAlias, isMap, isScalar, isSeq, type ParsedNode, parseDocument } from "yaml";
import { yamlLineEnds } from "../../compiler/source/line-ends.js";
import { MAX_YAML_DATA_VALUES, yamlExcess } from "../../compiler/source/yaml-limits.js";
import { type Entry, kindOfWord, Mistake, type Node, type Scalar, unexpected, YAML_NUMBER } from "./tree.js";

export function parseYamlTree(saved: string): Node {
  const text = yamlLineEnds(saved);
  const excess = yamlExcess(text, MAX_YAML_DATA_VALUES);
  if (excess) throw new Mistake({ at: excess.offset }, excess.cause);
  // The failsafe schema leaves every scalar as text. Repeated keys are found later, in linear time.
  const document = parseDocument(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });
  const [error] = document.errors;
  if (error?.code === "MULTIPLE_DOCS") throw new Mistake({ at: error.pos[0] }, "a second document begins here");
  if (error) throw new Mistake({ at: error.pos[0] }, error.message);
  return document.contents ? nodeOf(document.contents, 0) : { kind: "map", entries: [], at: 0 };
}

function nodeOf(node: ParsedNode | null, parentAt: number): Node {
  const at = node?.range[0] ?? parentAt;
  if (isAlias(node)) throw new Mistake({ at }, "a message cannot use aliases; write the value out");
  if (isSeq(node)) return { kind: "list", items: node.items.map((item) => nodeOf(item, at)), at };
  if (isMap(node)) {
    const entries = node.items.map(
      ({ key, value }): Entry => ({ key: keyOf(nodeOf(key, at)), value: nodeOf(value, at) }),
    );
    return { kind: "map", entries, at };
  }
  const text = String(node?.value ?? "");
  if (isScalar(node) && (node.type !== "PLAIN" || node.tag?.endsWith(":str"))) return { kind: "string", text, at };
  if (YAML_NUMBER.test(text)) return { kind: "number", text, at };
  return { kind: /^(~|Null|NULL|)$/.test(text) ? "null" : kindOfWord(text), text, at };
}

/** An extension's name in brackets, without quotes, is a list to YAML. */
function keyOf(node: Node): Scalar {
  if (node.kind !== "list" && node.kind !== "map") return node;
  const name = node.kind === "list" && node.items.length === 1 ? node.items[0] : undefined;
  if (name?.kind !== "string") throw unexpected(node, "a name");
  return { kind: "string", text: `[${name.text}]`, at: node.at };
}
