// The library's text format parser stops at an extension that it does not know, so those are blanked out beforehand.
import type { Registry } from "@bufbuild/protobuf";
import { Tokens } from "./text-tokens.js";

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
  tokens.skipValue();
  tokens.takeIf(/^[,;]/);
}
