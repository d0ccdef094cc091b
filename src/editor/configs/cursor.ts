// Where a cursor is in a YAML file, from indentation alone: a config seldom parses while a key is being typed.
import type { SourceFile } from "../../compiler/source/source-file.js";
import type { Extent } from "../text/places.js";

/** Stands among keys for any item of a list. */
export const ITEM = "-";

export interface YamlCursor {
  /** The way to the map or list that the line is in. */
  readonly keys: readonly string[];
  /** Set when the cursor is in the value that follows this key on the line. */
  readonly key: string | undefined;
  readonly word: Extent;
}

const LINE = /^(\s*)((?:-(?:\s+|$))*)(?:["']?([\w./-]+)["']?:(?:\s+|$))?/;
const WORD_CHARACTER = /[\w./-]/;

export function cursorAt(source: SourceFile, offset: number): YamlCursor | undefined {
  const { text } = source;
  const line = source.lineIndex(offset);
  let [start, end] = [offset, offset];
  while (WORD_CHARACTER.test(text.charAt(start - 1))) start--;
  while (WORD_CHARACTER.test(text.charAt(end))) end++;
  const before = text.slice(source.lineStart(line), start);
  if (/(^|\s)#/.test(before)) return undefined;
  const [, indent = "", dashes = "", key] = LINE.exec(before) ?? [];
  return { keys: keysAbove(source, line, indent.length, dashes !== ""), key, word: { start, end } };
}

/** A list may stand at the indentation of its own key. */
function keysAbove(source: SourceFile, line: number, indent: number, isItem: boolean): string[] {
  const keys = isItem ? [ITEM] : [];
  let limit = isItem ? indent + 1 : indent;
  for (let above = line; above > 0 && limit > 0; above--) {
    const text = source.lineText(above);
    if (/^\s*(#|$)/.test(text)) continue;
    const [, { length: outer } = "", dashes = "", key] = LINE.exec(text) ?? [];
    if (key !== undefined && outer + dashes.length < limit) {
      keys.unshift(key);
      limit = outer + dashes.length;
    }
    if (dashes !== "" && outer < limit && keys[0] !== ITEM) {
      keys.unshift(ITEM);
      limit = outer + 1;
    }
  }
  return keys;
}
