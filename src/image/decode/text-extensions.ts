// The library's text format parser stops at an extension that it does not know, so those are blanked out beforehand.
import type { Registry } from "@bufbuild/protobuf";

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|#.*|[\w.+-]+|\S/g;
const EXTENSION_NAME = /\[\s*([A-Za-z_][\w.]*)\s*\]/y;

/** Lines and columns stay as they were, for the parser's messages. */
export function withoutUnknownExtensions(text: string, registry: Registry | undefined): string {
  const tokens = new Tokens(text);
  let result = "";
  let copied = 0;
  for (let previous = ""; tokens.current !== ""; ) {
    const { start } = tokens;
    EXTENSION_NAME.lastIndex = start;
    // After a colon, a bracket opens a list.
    const name = tokens.current === "[" && previous !== ":" ? EXTENSION_NAME.exec(text)?.[1] : undefined;
    previous = tokens.take();
    if (name === undefined || registry?.getExtension(name)) continue;
    skipExtension(tokens);
    result += text.slice(copied, start) + text.slice(start, tokens.start).replace(/[^\n]/g, " ");
    copied = tokens.start;
  }
  return result + text.slice(copied);
}

/** From after the opening bracket to after the value and its separator. */
function skipExtension(tokens: Tokens): void {
  tokens.take();
  tokens.take();
  tokens.takeIf(/^:/);
  tokens.takeIf(/^-$/);
  let depth = 0;
  do {
    const token = tokens.take();
    if (token === "") throw new Error("it ends in the middle of an option");
    if ("{<[".includes(token)) depth++;
    else if ("}>]".includes(token)) depth--;
  } while (depth > 0 || /^["']/.test(tokens.current));
  tokens.takeIf(/^[,;]/);
}

class Tokens {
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
}
