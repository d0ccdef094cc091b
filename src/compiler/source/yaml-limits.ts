// The YAML library builds a whole document before any of Strop's code sees it, by recursion and at about a kilobyte a
// value. Running out of stack there can end the process, so the text is measured first.
import { Lexer, Parser } from "yaml";

/** For an image or a message. */
export const MAX_YAML_DATA_VALUES = 2_000_000;
/** Above every limit that Strop's own readers set. */
const MAX_DEPTH = 500;

const BEFORE_A_VALUE = new Set("-?:,[{");

export interface YamlExcess {
  readonly offset: number;
  readonly cause: string;
}

/** Each value and each level follows a mark of its own, so a text with few marks needs no closer look. */
export function yamlExcess(text: string, maxValues: number): YamlExcess | undefined {
  if (!holdsMoreMarks(text, MAX_DEPTH)) return undefined;
  if (text.length > maxValues && holdsMoreMarks(new Lexer().lex(text), maxValues)) {
    return { offset: 0, cause: `it has over ${maxValues} values` };
  }
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    // Nothing happens until the generator is read.
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_DEPTH) return { offset: parser.offset, cause: "it is nested too deeply" };
  }
  return undefined;
}

function holdsMoreMarks(pieces: Iterable<string>, limit: number): boolean {
  let count = 0;
  for (const piece of pieces) if (BEFORE_A_VALUE.has(piece) && ++count > limit) return true;
  return false;
}
