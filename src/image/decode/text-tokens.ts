// Enough of the text format to find where a field begins and ends.
const TOKEN = /#.*|[\w.+-]+|\S/g;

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
    do {
      TOKEN.lastIndex = this.start + this.current.length;
      const match = TOKEN.exec(this.#text);
      this.current = match?.[0] ?? "";
      this.start = match?.index ?? this.#text.length;
    } while (this.current.startsWith("#"));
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
}

/** Just the quote, when its line does not close it. A pattern for this would overflow on millions of escapes. */
function stringAt(text: string, start: number): string {
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === text[start]) return text.slice(start, at + 1);
    if (text[at] === "\\" && text[at + 1] !== "\n") at++;
  }
  return text.charAt(start);
}
