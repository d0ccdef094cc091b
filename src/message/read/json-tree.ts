// JSON.parse rounds large integers, hides repeated keys and keeps no places, so it decodes only the escapes here.
import { MAX_DEPTH } from "../types.js";
import { type Entry, kindOfWord, Mistake, type Node, type Scalar } from "./tree.js";

const WORD = /[\w.+-]*/y;
const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];

export function parseJsonTree(text: string): Node {
  const parser = new JsonParser(text);
  const root = parser.value(0);
  if (parser.peek() !== "") throw parser.expected("the end");
  return root;
}

class JsonParser {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  value(depth: number): Node {
    const first = this.peek();
    const at = this.#at;
    if (depth > MAX_DEPTH) throw new Mistake({ at }, `it nests more than ${MAX_DEPTH} levels deep`);
    if (first === '"') return this.#string();
    if (first === "[") return { kind: "list", items: this.#sequence("]", () => this.value(depth + 1)), at };
    if (first === "{") return { kind: "map", entries: this.#sequence("}", () => this.#entry(depth + 1)), at };
    WORD.lastIndex = at;
    WORD.test(this.#text);
    const text = this.#text.slice(at, WORD.lastIndex);
    const kind = kindOfWord(text);
    if (kind === "string") throw this.expected("a JSON value");
    this.#at += text.length;
    return { kind, text, at };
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

  #sequence<Item>(closing: string, read: () => Item): Item[] {
    this.#at++;
    if (this.#take(closing)) return [];
    const items = [read()];
    while (this.#take(",")) items.push(read());
    if (!this.#take(closing)) throw this.expected(`"," or "${closing}"`);
    // A list that has grown has room to spare, which adds up in a large message.
    return items.length > 1 ? items.slice() : items;
  }

  #entry(depth: number): Entry {
    if (this.peek() !== '"') throw this.expected("a key in double quotes");
    const key = this.#string();
    if (!this.#take(":")) throw this.expected('":"');
    return { key, value: this.value(depth) };
  }

  #string(): Scalar {
    const text = this.#text;
    const at = this.#at;
    let end = at + 1;
    let isPlain = true;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) break;
      if (code < SPACE || code === BACKSLASH) isPlain = false;
      if (code === BACKSLASH) end++;
    }
    this.#at = end + 1;
    if (isPlain && end < text.length) return { kind: "string", text: text.slice(at + 1, end), at };
    try {
      return { kind: "string", text: JSON.parse(text.slice(at, end + 1)), at };
    } catch {
      throw new Mistake({ at }, "this string is not closed, or has a control character or a bad escape");
    }
  }

  #take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.#at++;
    return isNext;
  }
}
