import { type Document, isAlias, isMap, isScalar, isSeq, type Node, type YAMLMap } from "yaml";
import type { SourceFile } from "../compiler/source/source-file.js";
import { Failure } from "../system/failure.js";
import { MAX_VALUES, parseDocument, resolveAliases } from "./yaml-document.js";

/** A YAML value with its aliases and merge keys expanded, and the offset where it was written. */
export type YamlNode = YamlMap | YamlList | YamlScalar;

export interface YamlMap {
  readonly kind: "map";
  readonly offset: number;
  readonly entries: Map<string, { readonly keyOffset: number; readonly node: YamlNode }>;
}

interface YamlList {
  readonly kind: "list";
  readonly offset: number;
  items: YamlNode[];
}

interface YamlScalar {
  readonly kind: "scalar";
  readonly offset: number;
  /** As written, without quotes: `1.50`, where the value is 1.5. */
  readonly text: string;
  /** Set when it has neither quotes nor a tag, so that its spelling decides its type. */
  readonly isPlain?: boolean;
  value: unknown;
}

const MAX_DEPTH = 100;
const CURLY_QUOTE = /^[“”„‘’‚]/;

/** Reads the first document of a YAML or JSON file. An empty one is an empty map. */
export function parseYaml(source: SourceFile): YamlNode {
  const { document, error } = parseDocument(source.text);
  if (error) {
    const cause = error.code === "TAB_AS_INDENT" ? "indent with spaces, not tabs" : error.message;
    throw new Failure(problemAt(source, error.pos[0], `invalid YAML: ${cause}`));
  }
  const root = document && new Expander(source, document).expand(document.contents, 0, 0);
  return root && !isNull(root) ? root : { kind: "map", offset: 0, entries: new Map() };
}

export function isNull(node: YamlNode): boolean {
  return node.kind === "scalar" && node.value === null;
}

export function plainValue(node: YamlNode): unknown {
  if (node.kind === "scalar") return node.value;
  if (node.kind === "list") return node.items.map(plainValue);
  return Object.fromEntries([...node.entries].map(([key, entry]) => [key, plainValue(entry.node)]));
}

export function childOf(node: YamlNode | undefined, key: string): YamlNode | undefined {
  if (node?.kind === "list") return node.items[Number(key)];
  return node?.kind === "map" ? node.entries.get(key)?.node : undefined;
}

/** Like `buf.yaml:3:7`. */
export function placeAt(source: SourceFile, offset: number): string {
  const { startLine, startColumn } = source.span(offset, offset);
  return `${source.displayPath}:${startLine}:${startColumn}`;
}

/** A whole message. It points out a character on the line that looks like a space and is none. */
export function problemAt(source: SourceFile, offset: number, cause: string): string {
  const hidden = /[\u00a0\u2000-\u200d\u202f\u2060\u3000\ufeff]/.exec(source.lineText(source.lineIndex(offset) + 1));
  const code = hidden?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const note = code ? ` (this line holds U+${code}, a no-break or invisible space; retype it)` : "";
  return `${placeAt(source, offset)}: ${cause}${note}`;
}

class Expander {
  readonly #source: SourceFile;
  readonly #document: Document;
  #anchored: Map<Node, Node | undefined> | undefined;
  #valueCount = 0;

  constructor(source: SourceFile, document: Document) {
    this.#source = source;
    this.#document = document;
  }

  expand(node: unknown, parentOffset: number, depth: number): YamlNode {
    const offset = (node as Node | null)?.range?.[0] ?? parentOffset;
    if (depth > MAX_DEPTH) this.#fail(offset, `values nest over ${MAX_DEPTH} deep, or an alias refers to itself`);
    if (++this.#valueCount > MAX_VALUES) this.#fail(offset, `the file expands to over ${MAX_VALUES} values`);
    if (isAlias(node)) {
      this.#anchored ??= resolveAliases(this.#document);
      const anchored = this.#anchored.get(node);
      if (!anchored) this.#fail(offset, `no anchor "&${node.source}" comes before this alias; quote it if it is text`);
      return this.expand(anchored, offset, depth + 1);
    }
    if (isMap(node)) return this.#expandMap(node, offset, depth);
    if (isSeq(node))
      return { kind: "list", offset, items: node.items.map((item) => this.expand(item, offset, depth + 1)) };
    if (!isScalar(node)) return { kind: "scalar", offset, text: "", value: null };
    if (node.tag?.startsWith("!"))
      this.#fail(offset, `YAML takes ${node.tag} for a tag; quote text that begins with "!"`);
    const text = node.source ?? "";
    if (node.type === "PLAIN" && CURLY_QUOTE.test(text)) {
      this.#fail(offset, `${text} has curly quotes, which YAML takes for part of the text; use straight quotes (")`);
    }
    return { kind: "scalar", offset, text, isPlain: node.type === "PLAIN" && !node.tag, value: node.value };
  }

  #expandMap(map: YAMLMap, offset: number, depth: number): YamlMap {
    const entries: YamlMap["entries"] = new Map();
    let merged: YamlNode[] = [];
    for (const pair of map.items) {
      const key = this.expand(pair.key, offset, depth + 1);
      if (key.kind !== "scalar") this.#fail(key.offset, "a key must be text");
      if (entries.has(key.text)) this.#fail(key.offset, `the key "${key.text}" is given twice`);
      const node = this.expand(pair.value, key.offset, depth + 1);
      if (key.text === "<<") merged = merged.concat(node.kind === "list" ? node.items : [node]);
      else entries.set(key.text, { keyOffset: key.offset, node });
    }
    for (const other of merged) {
      if (other.kind !== "map") this.#fail(other.offset, 'the merge key "<<" takes a map or a list of maps');
      for (const [key, entry] of other.entries) if (!entries.has(key)) entries.set(key, entry);
    }
    return { kind: "map", offset, entries };
  }

  #fail(offset: number, cause: string): never {
    throw new Failure(problemAt(this.#source, offset, cause));
  }
}
