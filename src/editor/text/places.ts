// Places as an editor counts them: lines and UTF-16 code units, both from 0.

import { regionOfSpan } from "../../check/report/sarif-regions.js";
import type { SourceFile, Span } from "../../compiler/source/source-file.js";
import { endOffset, type Node, type SyntaxTree, startOffset } from "../../compiler/syntax/tree.js";
import { Failure } from "../../system/failure.js";

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** Offsets in a text; `end` is exclusive. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A range in the file with this import path. */
export interface Place {
  readonly path: string;
  readonly range: Range;
}

export function positionAt(source: SourceFile, offset: number): Position {
  const line = source.lineIndex(offset);
  return { line, character: offset - source.lineStart(line) };
}

/** A position past the end of its line stands for that end. */
export function offsetAt(source: SourceFile, { line, character }: Position): number {
  if (!Number.isInteger(line) || !Number.isInteger(character) || line < 0 || character < 0) {
    throw new Failure("a position needs a line and a character, as whole numbers from 0");
  }
  return source.lineStart(line) + Math.min(character, source.lineText(line + 1).length);
}

export function rangeOf(source: SourceFile, { start, end }: Extent): Range {
  return { start: positionAt(source, start), end: positionAt(source, end) };
}

export function extentOf(tree: SyntaxTree, { first, last }: Node): Extent {
  return { start: startOffset(tree, first), end: endOffset(tree, last) };
}

export function extentOfSpan(source: SourceFile, span: Span): Extent {
  const { startLine, startColumn, endLine, endColumn } = regionOfSpan(span, source);
  return {
    start: offsetAt(source, { line: startLine - 1, character: startColumn - 1 }),
    end: offsetAt(source, { line: endLine - 1, character: endColumn - 1 }),
  };
}

/** A cursor just after a word is still on it. */
export function touches({ start, end }: Extent, offset: number): boolean {
  return start <= offset && offset <= end;
}

export function meet(a: Extent, b: Extent): boolean {
  return a.start <= b.end && b.start <= a.end;
}
