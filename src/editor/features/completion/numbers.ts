import { MAX_FIELD_NUMBER, MAX_INT32 } from "../../../compiler/schema/descriptor-enums.js";
import type { Enum, Message, NumberRange } from "../../../compiler/schema/model.js";
import { type SyntaxTree, startOffset } from "../../../compiler/syntax/tree.js";

/** Protobuf keeps these field numbers for itself. */
const SET_ASIDE = { start: 19_000, end: 19_999 };

/**
 * After the highest in use, as a gap may be a deleted field's. A member whose name starts at `ownStart` is the one that
 * is being numbered.
 */
export function nextNumber(type: Message | Enum, ownStart: number): number | undefined {
  const tree = type.file.tree as SyntaxTree;
  const members = type.kind === "enum" ? type.values : type.fields;
  const others = members.filter(({ node }) => !node || startOffset(tree, node.nameToken) !== ownStart);
  const taken: Pick<NumberRange, "start" | "end">[] =
    type.kind === "enum" ? type.reservedRanges : [...type.reservedRanges, ...type.extensionRanges, SET_ASIDE];
  function freeFrom(start: number): number | undefined {
    const ranges = [...taken, ...others.map(({ number }) => ({ start: number, end: number }))];
    let free = start;
    for (const range of ranges.sort((a, b) => a.start - b.start))
      if (range.start <= free && free <= range.end) free = range.end + 1;
    return free <= (type.kind === "enum" ? MAX_INT32 : MAX_FIELD_NUMBER) ? free : undefined;
  }
  const lowest = type.kind === "enum" ? 0 : 1;
  return freeFrom(others.reduce((next, { number }) => Math.max(next, number + 1), lowest)) ?? freeFrom(lowest);
}
