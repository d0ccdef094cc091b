// JSON.parse rounds large integers, hides repeated keys and keeps no places, so it decodes only the escapes here.
// Parsing notes only where each value is. Its node is made when it is read, so a large message never has them all.
import { MAX_DEPTH } from "../types.js";
import { type Entry, type ListNode, type MapNode, Mistake, type Node, type Scalar } from "./tree.js";

const WORD = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
const PLAIN_RUN = /[ !#-[\]-\uffff]*/y;

/** Values and keys are numbered in the order in which they begin. */
interface Outline {
  readonly text: string;
  readonly starts: Int32Array;
  /** For a scalar, the offset after it. For a list or an object, the number of the next value outside it. */
  readonly ends: Int32Array;
}

export function parseJsonTree(text: string): Node {
  const parser = new JsonParser(text);
  parser.value(0);
  if (parser.peek() !== "") throw parser.expected("the end");
  return nodeAt(parser.outline, 0);
}

function nodeAt(outline: Outline, index: number): Node {
  const { text, starts, ends } = outline;
  const at = starts[index] as number;
  const first = text[at];
  if (first === "[" || first === "{") {
    return new Container(first === "[" ? "list" : "map", at, outline, index) as ListNode | MapNode;
  }
  const end = ends[index] as number;
  if (first === '"') {
    const inner = text.slice(at + 1, end - 1);
    return { kind: "string", text: inner.includes("\\") ? JSON.parse(text.slice(at, end)) : inner, at };
  }
  const kind = first === "n" ? "null" : first === "t" || first === "f" ? "boolean" : "number";
  return { kind, text: text.slice(at, end), at };
}

class Container {
  readonly kind: "list" | "map";
  readonly at: number;
  readonly #outline: Outline;
  readonly #index: number;

  constructor(kind: "list" | "map", at: number, outline: Outline, index: number) {
    this.kind = kind;
    this.at = at;
    this.#outline = outline;
    this.#index = index;
  }

  get items(): readonly Node[] {
    const items: Node[] = [];
    const end = this.#after(this.#index);
    for (let index = this.#index + 1; index < end; index = this.#after(index)) items.push(nodeAt(this.#outline, index));
    return items;
  }

  get entries(): readonly Entry[] {
    const entries: Entry[] = [];
    const end = this.#after(this.#index);
    for (let index = this.#index + 1; index < end; index = this.#after(index + 1)) {
      entries.push({ key: nodeAt(this.#outline, index) as Scalar, value: nodeAt(this.#outline, index + 1) });
    }
    return entries;
  }

  #after(index: number): number {
    const { text, starts, ends } = this.#outline;
    const first = text[starts[index] as number];
    return first === "[" || first === "{" ? (ends[index] as number) : index + 1;
  }
}

class JsonParser {
  readonly outline: Outline;
  readonly #text: string;
  #at = 0;
  #count = 0;

  constructor(text: string) {
    // A value takes two characters with its comma or closing bracket, but for those that are still open.
    const most = Math.ceil(text.length / 2) + MAX_DEPTH + 2;
    this.outline = { text, starts: new Int32Array(most), ends: new Int32Array(most) };
    this.#text = text;
  }

  value(depth: number): void {
    const first = this.peek();
    const index = this.#count++;
    this.outline.starts[index] = this.#at;
    if (depth > MAX_DEPTH) throw new Mistake({ at: this.#at }, `it nests more than ${MAX_DEPTH} levels deep`);
    if (first === "[" || first === "{") {
      this.#members(first === "[" ? "]" : "}", depth + 1);
      this.outline.ends[index] = this.#count;
    } else {
      this.#at = first === '"' ? this.#stringEnd() : this.#wordEnd();
      this.outline.ends[index] = this.#at;
    }
  }

  /** The next character that is not white space. Empty at the end. */
  peek(): string {
    for (; ; this.#at++) {
      const next = this.#text.charAt(this.#at);
      if (next !== " " && next !== "\n" && next !== "\t" && next !== "\r") return next;
    }
  }

  expected(what: string): Mistake {
    const found = this.peek();
    return new Mistake({ at: this.#at }, `expected ${what}, found ${found ? JSON.stringify(found) : "the end"}`);
  }

  #members(closing: string, depth: number): void {
    this.#at++;
    if (this.#take(closing)) return;
    do {
      if (closing === "}") {
        if (this.peek() !== '"') throw this.expected("a key in double quotes");
        this.value(depth);
        if (!this.#take(":")) throw this.expected('":"');
      }
      this.value(depth);
    } while (this.#take(","));
    if (!this.#take(closing)) throw this.expected(`"," or "${closing}"`);
  }

  #wordEnd(): number {
    WORD.lastIndex = this.#at;
    if (!WORD.test(this.#text)) throw this.expected("a JSON value");
    return WORD.lastIndex;
  }

  #stringEnd(): number {
    const text = this.#text;
    PLAIN_RUN.lastIndex = this.#at + 1;
    PLAIN_RUN.test(text);
    let end = PLAIN_RUN.lastIndex;
    if (text[end] === '"') return end + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    try {
      JSON.parse(text.slice(this.#at, end + 1));
      return end + 1;
    } catch {
      throw new Mistake({ at: this.#at }, "this string is not closed, or has a control character or a bad escape");
    }
  }

  #take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.#at++;
    return isNext;
  }
}
