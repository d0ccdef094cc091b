// Collects what people wrote in a baseline, so that an update can put it back.
import { isAlias, isMap, isNode, isScalar, isSeq, type Node } from "yaml";
import { parseDocument } from "../../../config/yaml-document.js";
import type { EntryComments } from "./entry.js";

export interface Comments {
  /** Above each top-level key, and at the `end`. */
  readonly loose: Map<string, string[]>;
  /** By section, one for each entry. */
  readonly ofEntries: Map<string, EntryComments[]>;
}

/** `text` is a valid baseline. */
export function commentsIn(text: string): Comments {
  const { document } = parseDocument(text);
  const loose = new Map<string, string[]>();
  const ofEntries = new Map<string, EntryComments[]>();
  const root = document?.contents;
  let pending = [...linesOf(document?.commentBefore), ...linesOf(root?.commentBefore)];
  for (const { key, value } of isMap(root) ? root.items : []) {
    if (!isScalar(key)) continue;
    const items = isSeq(value) ? value.items.filter((item) => isMap(item) || isAlias(item)) : [];
    const node = isNode(value) ? value : undefined;
    const first = linesOf(node?.commentBefore);
    const last = linesOf(node?.comment);
    const own = items.length > 0 ? [] : [...first, ...last];
    loose.set(String(key.value), [...pending, ...linesOf(key.commentBefore), ...linesOf(key.comment), ...own]);
    ofEntries.set(
      String(key.value),
      items.map((item, index) => commentsOf(item, index === 0 ? first : [])),
    );
    pending = items.length > 0 ? last : [];
  }
  loose.set("end", [...pending, ...linesOf(root?.comment), ...linesOf(document?.comment)]);
  return { loose, ofEntries };
}

function commentsOf(entry: Node, leading: readonly string[]): EntryComments {
  const above = [...leading, ...linesOf(entry.commentBefore)];
  const beside = new Map<string, string>();
  for (const { key, value } of isMap(entry) ? entry.items : []) {
    if (!isScalar(key) || !isNode(value)) continue;
    const [inline, ...below] = linesOf(value.comment);
    if (inline !== undefined) beside.set(String(key.value), inline);
    above.push(...linesOf(key.commentBefore), ...linesOf(value.commentBefore), ...below);
  }
  return { above: [...above, ...linesOf(entry.comment)], beside };
}

function linesOf(comment: string | null | undefined): string[] {
  return comment?.split("\n").filter((line) => line !== "") ?? [];
}
