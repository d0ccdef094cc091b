// `extend`, `extensions` and `reserved`: statements of which a descriptor keeps only the items.
import {
  Edition,
  MAX_FIELD_NUMBER,
  MAX_INT32,
  MAX_MESSAGE_SET_NUMBER,
} from "../../compiler/schema/descriptor-enums.js";
import { isMessageSet } from "../../compiler/schema/fields.js";
import type { Enum, Message, NumberRange } from "../../compiler/schema/model.js";
import { sourcePathOf } from "../../compiler/schema/source-paths.js";
import type { PrintContext } from "./context.js";
import { optionList } from "./options.js";
import { compareStarts, type Statement } from "./statements.js";
import { quoted } from "./values.js";

/** A statement, or an item that shares one with its neighbours. */
export interface Member extends Statement {
  readonly list?: List;
}

interface List {
  readonly kind: "extend" | "extensions" | "reserved ranges" | "reserved names";
  readonly opening: string;
  readonly closing: string;
  /** The source path of the item. */
  readonly path: readonly number[] | undefined;
}

export function extensionRangesOf(context: PrintContext, message: Message): Member[] {
  return message.extensionRanges.map((range) =>
    item(context, rangeText(message, range), {
      kind: "extensions",
      opening: "extensions",
      closing: optionList(context, range),
      path: sourcePathOf(range, undefined),
    }),
  );
}

export function reservationsOf(context: PrintContext, owner: Message | Enum): Member[] {
  const reserved = { opening: "reserved", closing: "" };
  const ranges = owner.reservedRanges.map((range) =>
    item(context, rangeText(owner, range), { ...reserved, kind: "reserved ranges", path: sourcePathOf(owner, range) }),
  );
  const names = owner.reservedNames.map((reservedName) => {
    const isBare = owner.file.edition > Edition.Proto3 && /^\w+$/.test(reservedName);
    const path = sourcePathOf(owner, { reservedName });
    return item(context, isBare ? reservedName : quoted(reservedName), { ...reserved, kind: "reserved names", path });
  });
  return [...ranges, ...names];
}

function item(context: PrintContext, text: string, list: List): Member {
  return { kind: list.kind, text, location: context.locations(list.path)[0], list };
}

function rangeText(owner: Message | Enum, { start, end }: NumberRange): string {
  const max = owner.kind === "enum" ? MAX_INT32 : isMessageSet(owner) ? MAX_MESSAGE_SET_NUMBER : MAX_FIELD_NUMBER;
  return start === end ? String(start) : `${start} to ${end === max ? "max" : end}`;
}

/** Neighbours share a statement where they can, unless source info says that they did not. */
export function joinLists(context: PrintContext, members: readonly Member[]): Statement[] {
  const runs: { key: string | undefined; first: Member; items: Member[]; location: Statement["location"] }[] = [];
  for (const member of members) {
    const { list, location: own } = member;
    // All such statements of a scope have one path.
    const candidates = list && own ? context.locations(list.path?.slice(0, -1)) : [];
    const location = candidates.findLast((each) => own && compareStarts(each, own) <= 0);
    const key = list && JSON.stringify([list.kind, list.opening, list.closing, location?.span]);
    const last = runs.at(-1);
    if (key !== undefined && last?.key === key) last.items.push(member);
    else runs.push({ key, first: member, items: [member], location });
  }
  return runs.map(({ first, items, location }) => {
    if (!first.list) return first;
    const { kind, opening, closing } = first.list;
    if (kind === "extend") return { kind, text: opening, body: items, location };
    return { kind: opening, text: `${opening} ${items.map(({ text }) => text).join(", ")}${closing}`, location };
  });
}
