// JSON and YAML before a type gives them meaning. Scalars stay text, since a JavaScript number cannot hold 64 bits.

export type Node = Scalar | ListNode | MapNode;

export interface Scalar {
  readonly kind: "string" | "number" | "boolean" | "null";
  readonly text: string;
  /** The offset in the source. */
  readonly at: number;
}

export interface ListNode {
  readonly kind: "list";
  readonly items: readonly Node[];
  readonly at: number;
}

export interface MapNode {
  readonly kind: "map";
  readonly entries: readonly Entry[];
  readonly at: number;
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Node;
}

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
export const YAML_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** What an unquoted word is. */
export function kindOfWord(word: string): Scalar["kind"] {
  if (word === "null") return "null";
  if (word === "true" || word === "false") return "boolean";
  return JSON_NUMBER.test(word) ? "number" : "string";
}

/** A mistake at an offset in the source. */
export class Mistake extends Error {
  readonly at: number;

  constructor({ at }: { readonly at: number }, message: string) {
    super(message);
    this.at = at;
  }
}

export function unexpected(node: Node, expected: string): Mistake {
  if (node.kind === "list" || node.kind === "map") {
    return new Mistake(node, `expected ${expected}, found ${node.kind === "list" ? "a list" : "an object"}`);
  }
  const text = node.text.length > 60 ? `${node.text.slice(0, 60)}...` : node.text;
  return new Mistake(node, `expected ${expected}, found ${node.kind === "string" ? JSON.stringify(text) : text}`);
}

export function entriesOf(node: Node, what: string): readonly Entry[] {
  if (node.kind !== "map") throw unexpected(node, `an object for ${what}`);
  return node.entries;
}

export function itemsOf(node: Node, what: string): readonly Node[] {
  if (node.kind !== "list") throw unexpected(node, `a list for ${what}`);
  return node.items;
}
