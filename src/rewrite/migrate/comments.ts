// Finds a YAML file's comments, and the setting that each describes.

import { CST, Lexer } from "yaml";
import { yamlLineEnds } from "../../compiler/source/line-ends.js";
import type { SourceFile } from "../../compiler/source/source-file.js";
import { parseYaml, type YamlNode } from "../../config/yaml-tree.js";

/** The way to a setting: keys, the position of a list's map, or the text of a list's scalar. */
export type SettingPath = readonly (string | number)[];

export interface Comment {
  /** Without the `#`. */
  readonly text: string;
  /** Empty for a comment at the top or the bottom of the file. */
  readonly setting: SettingPath;
  readonly position: "above" | "beside" | "below";
}

interface Anchor {
  readonly setting: SettingPath;
  readonly offset: number;
  readonly isKey: boolean;
}

export function readComments(source: SourceFile): Comment[] {
  // The values of an alias repeat the offsets of what it names.
  const anchors = [...anchorsIn(parseYaml(source), [])].sort((a, b) => a.offset - b.offset);
  const yaml = yamlLineEnds(source.text);
  return [...commentsIn(yaml)].map(({ text, offset }) => ({ text, ...describes(yaml, offset, anchors) }));
}

function* commentsIn(yaml: string): Generator<{ text: string; offset: number }> {
  let offset = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(yaml)) {
    if (!isScalar && token.startsWith("#")) yield { text: token.slice(1).trimEnd(), offset };
    isScalar = token === CST.SCALAR;
    if (!isScalar && token !== CST.DOCUMENT && token !== CST.FLOW_END) offset += token.length;
  }
}

function* anchorsIn(node: YamlNode, path: SettingPath): Generator<Anchor> {
  if (node.kind === "map") {
    for (const [key, entry] of node.entries) {
      yield { setting: [...path, key], offset: entry.keyOffset, isKey: true };
      yield* anchorsIn(entry.node, [...path, key]);
    }
  } else if (node.kind === "list") {
    for (const [index, item] of node.items.entries()) {
      const setting = [...path, item.kind === "scalar" ? item.text : index];
      yield { setting, offset: item.offset, isKey: false };
      yield* anchorsIn(item, setting);
    }
  }
}

function describes(yaml: string, offset: number, anchors: readonly Anchor[]): Omit<Comment, "text"> {
  const lineStart = (at: number): number => yaml.slice(0, at).lastIndexOf("\n") + 1;
  const indentAt = (at: number): number => yaml.slice(lineStart(at)).search(/\S/);
  const earlier = anchors.filter((anchor) => anchor.offset < offset);
  const next = anchors[earlier.length];
  if (earlier.length === 0) return { setting: [], position: "above" };

  const onLine = earlier.filter((anchor) => anchor.offset >= lineStart(offset));
  const beside = onLine.find(({ isKey }) => isKey) ?? onLine.at(-1);
  if (beside) return { setting: beside.setting, position: "beside" };

  // Indented deeper than what follows, it ends the block before it, as a list's last item does when commented out.
  const indent = indentAt(offset);
  if (next && indent <= indentAt(next.offset)) return { setting: next.setting, position: "above" };
  const block = earlier.findLast((anchor) => indentAt(anchor.offset) < indent);
  return { setting: block?.setting ?? [], position: "below" };
}
