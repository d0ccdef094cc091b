// JSON.parse rounds large integers, hides repeated keys and keeps no places, so it decodes only the strings here.
import { MAX_DEPTH } from "../types.js";
import { type Entry, kindOfWord, Mistake, type Node, type Scalar } from "./tree.js";

const SPACE = /[ \t\r\n]*/y;
const WORD = /[\w.+-]+/y;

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
    const text = WORD.exec(this.#text)?.[0] ?? "";
    const kind = kindOfWord(text);
    if (kind === "string") throw this.expected("a JSON value");
    this.#at += text.length;
    return { kind, text, at };
  }

  /** The next character that is not white space. Empty at the end. */
  peek(): string {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.#text);
    this.#at = SPACE.lastIndex;
    return this.#text.charAt(this.#at);
  }

  expected(what: string): Mistake {
    const found = this.peek();
    return new Mistake({ at: this.#at }, `expected ${what}, found ${found ? JSON.stringify(found) : "the end"}`);
  }

  #sequence<Item>(closing: string, read: () => Item): Item[] {
    const items: Item[] = [];
    this.#at++;
    if (this.#take(closing)) return items;
    do items.push(read());
    while (this.#take(","));
    if (!this.#take(closing)) throw this.expected(`"," or "${closing}"`);
    return items;
  }

  #entry(depth: number): Entry {
    if (this.peek() !== '"') throw this.expected("a key in double quotes");
    const key = this.#string();
    if (!this.#take(":")) throw this.expected('":"');
    return [key, this.value(depth)];
  }

  #string(): Scalar {
    const text = this.#text;
    const at = this.#at;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    this.#at = end + 1;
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
