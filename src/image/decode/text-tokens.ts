// Enough of the text format to find where a field begins and ends.
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|#.*|[\w.+-]+|\S/g;

export class Tokens {
  /** Empty at the end. */
  current = "";
  start = 0;
  readonly #text: string;
  readonly #matches: Iterator<RegExpExecArray, undefined>;

  constructor(text: string) {
    this.#text = text;
    this.#matches = text.matchAll(TOKEN);
    this.take();
  }

  take(): string {
    const taken = this.current;
    do {
      const match = this.#matches.next().value;
      this.current = match?.[0] ?? "";
      this.start = match?.index ?? this.#text.length;
    } while (this.current.startsWith("#"));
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
