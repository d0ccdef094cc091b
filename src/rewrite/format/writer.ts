/** White space between two pieces of output. Of several asked for in a row, the widest is written. */
export enum Break {
  None,
  Space,
  Line,
  BlankLine,
}

/** Collects the output, and indents its lines. */
export class Writer {
  depth = 0;
  readonly source: string;
  readonly #indent: string;
  readonly #lineBreaks: string[] = [];
  #output = "";
  #break = Break.None;
  // Most of a schema is formatted already, so output that repeats the source grows one slice of it.
  #sliceStart = 0;
  #sliceEnd = 0;

  constructor(source: string, indent: string) {
    this.source = source;
    this.#indent = indent;
  }

  separate(wanted: Break): void {
    if (wanted > this.#break) this.#break = wanted;
  }

  /** Writes a part of the source. */
  copy(start: number, end: number): void {
    const space = this.#takeBreak();
    if (start - this.#sliceEnd !== space.length || !this.source.startsWith(space, this.#sliceEnd)) {
      this.#output += this.source.slice(this.#sliceStart, this.#sliceEnd) + space;
      this.#sliceStart = start;
    }
    this.#sliceEnd = end;
  }

  write(text: string): void {
    this.#output += this.source.slice(this.#sliceStart, this.#sliceEnd) + this.#takeBreak() + text;
    this.#sliceStart = this.#sliceEnd;
  }

  writeLines(lines: readonly string[]): void {
    const indent = this.#indent.repeat(this.depth);
    this.write(lines.map((line, index) => (index === 0 || line === "" ? line : indent + line)).join("\n"));
  }

  finish(): string {
    return `${this.#output}${this.source.slice(this.#sliceStart, this.#sliceEnd)}\n`;
  }

  #takeBreak(): string {
    const taken = this.#break;
    this.#break = Break.None;
    if (taken < Break.Line) return taken === Break.Space ? " " : "";
    const key = this.depth * 2 + taken - Break.Line;
    this.#lineBreaks[key] ??= (taken === Break.Line ? "\n" : "\n\n") + this.#indent.repeat(this.depth);
    return this.#lineBreaks[key];
  }
}
