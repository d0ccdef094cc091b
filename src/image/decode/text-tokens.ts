// Enough of the text format to find where a field begins and ends.
const TOKEN = /#.*|[\w.+-]+|\S/g;
const IS_IN_WORD = Array.from({ length: 0x80 }, (_, code) => /[\w.+-]/.test(String.fromCharCode(code)));

export class Tokens {
  /** Empty at the end. */
  current = "";
  start = 0;
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
    this.take();
  }

  take(): string {
    const taken = this.current;
    do this.#scan(this.start + this.current.length);
    while (this.current[0] === "#");
    if (this.current === '"' || this.current === "'") this.current = stringAt(this.#text, this.start);
    return taken;
  }

  takeIf(pattern: RegExp): void {
    if (pattern.test(this.current)) this.take();
  }

  /** Moves past a scalar, or past a list or a message with all that it holds. */
  skipValue(): void {
    this.takeIf(/^-$/);
    let depth = 0;
    do {
      const token = this.take();
      if (token === "") throw new Error("it ends in the middle of a value");
      if ("{<[".includes(token)) depth++;
      else if ("}>]".includes(token)) depth--;
    } while (depth > 0 || /^["']/.test(this.current));
  }

  #scan(from: number): void {
    const text = this.#text;
    // Words and marks after plain spaces are nearly all of a large message, and a loop finds them sooner.
    let start = from;
    while (start < text.length && (text[start] === " " || text[start] === "\n")) start++;
    let end = start;
    while (end < text.length && IS_IN_WORD[text.charCodeAt(end)]) end++;
    if (end > start || text[start] === ":" || text[start] === "{" || text[start] === "}") {
      this.current = text.slice(start, Math.max(end, start + 1));
      this.start = start;
      return;
    }
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    this.current = match?.[0] ?? "";
    this.start = match?.index ?? text.length;
  }
}

/** Just the quote, when its line does not close it. A pattern for this would overflow on millions of escapes. */
function stringAt(text: string, start: number): string {
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === text[start]) return text.slice(start, at + 1);
    if (text[at] === "\\" && text[at + 1] !== "\n") at++;
  }
  return text.charAt(start);
}
