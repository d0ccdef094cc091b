// Parses YAML as leniently as buf does, where that is more than the specification allows.
import {
  CST,
  type Document,
  isAlias,
  Lexer,
  type Node,
  parseAllDocuments,
  visit,
  type YAMLError,
  YAMLParseError,
} from "yaml";
import { yamlLineEnds } from "../compiler/source/line-ends.js";
import { yamlExcess } from "../compiler/source/yaml-limits.js";

interface ParsedYaml {
  /** The first document. Absent when the text has none. */
  readonly document: Document | undefined;
  readonly error: YAMLError | undefined;
}

export const MAX_VALUES = 250_000;
const MAX_JOINED_LINES = 1000;

/** Every repair keeps the text's length, so offsets stay those of the file. */
export function parseDocument(text: string): ParsedYaml {
  const withLineFeeds = yamlLineEnds(text);
  const parsed = parseStrictly(withLineFeeds);
  if (!parsed.error || parsed.error.code === "RESOURCE_EXHAUSTION") return parsed;
  const repaired = parseStrictly(joinShallowLines(withLineFeeds));
  return repaired.error ? parsed : repaired;
}

/** What each alias stands for. The library would search the whole document for each. */
export function resolveAliases(document: Document): Map<Node, Node | undefined> {
  const latest = new Map<string, Node>();
  const anchored = new Map<Node, Node | undefined>();
  visit(document, {
    Node(_key, node): void {
      if (isAlias(node)) anchored.set(node, latest.get(node.source));
      else if (node.anchor) latest.set(node.anchor, node);
    },
  });
  return anchored;
}

function parseStrictly(text: string): ParsedYaml {
  const excess = yamlExcess(text, MAX_VALUES);
  if (excess) {
    const { offset, cause } = excess;
    return { document: undefined, error: new YAMLParseError([offset, offset], "RESOURCE_EXHAUSTION", cause) };
  }
  const [document] = parseAllDocuments(text, { prettyErrors: false, uniqueKeys: false });
  return { document, error: document?.errors.find(({ message }) => !message.startsWith("Comments must be separated")) };
}

/** Lines inside `[…]` and `{…}` need no indentation in buf. Joined to the line before, they need none here. */
function joinShallowLines(text: string): string {
  let joined = text;
  for (let count = 0; count < MAX_JOINED_LINES; count++) {
    const gap = gapBeforeShallowLine(joined);
    if (!gap) break;
    joined = joined.slice(0, gap.start) + " ".repeat(gap.end - gap.start) + joined.slice(gap.end);
  }
  return joined;
}

/** The white space and comments before the first line at which the lexer gives up on a bracket. */
function gapBeforeShallowLine(text: string): { start: number; end: number } | undefined {
  let start = 0;
  let end = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === CST.FLOW_END) return text.slice(start, end).includes("\n") ? { start, end } : undefined;
    if (token === CST.DOCUMENT || token === CST.SCALAR) continue;
    end += token.length;
    if (!/^(\s*$|#)/.test(token)) start = end;
  }
  return undefined;
}
