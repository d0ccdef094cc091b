// Where elements are and what is written above them, equal to the source info of an image but worked out on request.
import type { SourceFile, Span } from "../source/source-file.js";
import { commentText } from "../syntax/comment-text.js";
import { commentsBefore } from "../syntax/comments.js";
import { endOffset, startOffset } from "../syntax/tree.js";
import type { Element, File, SourceLocation } from "./model.js";
import { commentedNodeOf, nodeOf, type Part } from "./parts.js";
import { sourcePathOf } from "./source-paths.js";
import { fileOf } from "./walk.js";

export type { Part } from "./parts.js";

/** The place of an element or a part of it. There is none for what is not written, like an implied label. */
export function spanOf(element: Element, part?: Part): Span | undefined {
  const { tree } = fileOf(element);
  if (tree === undefined) return recordedLocation(element, part)?.span;
  const node = nodeOf(tree, element, part);
  return node && tree.source.span(startOffset(tree, node.first), endOffset(tree, node.last));
}

/**
 * The comments directly above an element or a statement, without their markers; empty when there are none.
 * Those of a group belong to its message, not to its field.
 */
export function leadingCommentsOf(element: Element, part?: Part): string {
  const { tree } = fileOf(element);
  if (tree === undefined) return recordedLocation(element, part)?.leadingComments ?? "";
  const node = commentedNodeOf(tree, element, part);
  const leading = node && commentsBefore(tree, node.first).leading;
  return leading ? commentText(tree.source.text, leading) : "";
}

/** The text of a file, unless it came from an image. */
export function sourceOf(file: File): SourceFile | undefined {
  return file.tree?.source;
}

function recordedLocation(element: Element, part: Part | undefined): SourceLocation | undefined {
  const { sourceInfo } = fileOf(element);
  const path = sourceInfo && sourcePathOf(element, part);
  const locations = path && sourceInfo?.find(path);
  if (part !== "extend") return locations?.[0];
  // All the blocks of a scope have one path.
  const inner = spanOf(element);
  return (
    inner &&
    locations?.findLast(({ span }) => (span.startLine - inner.startLine || span.startColumn - inner.startColumn) <= 0)
  );
}
