// The numbers and names that a message or an enum hands out, reserves or leaves to extensions.
import { kindName } from "../schema/describe.js";
import { MAX_FIELD_NUMBER, MAX_INT32, MAX_MESSAGE_SET_NUMBER, MIN_INT32 } from "../schema/descriptor-enums.js";
import { isMessageSet } from "../schema/fields.js";
import type { Enum, EnumValue, ExtensionRange, Field, Message, NumberRange } from "../schema/model.js";
import type { Place, Unit } from "../unit.js";
import { nameOf, numberOf } from "./places.js";

const LIBRARY_NUMBERS = { start: 19_000, end: 19_999 };
const sortedRanges = new WeakMap<Message, ExtensionRange[]>();

export function maxNumberIn(message: Message | undefined): number {
  return message && isMessageSet(message) ? MAX_MESSAGE_SET_NUMBER : MAX_FIELD_NUMBER;
}

export function isValidFieldNumber(unit: Unit, field: Field, max: number): boolean {
  const { number } = field;
  if (number < 1 || number > max) {
    unit.error("number-range", numberOf(field), `the number of "${field.name}" must be from 1 to ${max}`);
  } else if (number >= LIBRARY_NUMBERS.start && number <= LIBRARY_NUMBERS.end) {
    unit.error(
      "number-range",
      numberOf(field),
      `numbers ${LIBRARY_NUMBERS.start} to ${LIBRARY_NUMBERS.end} belong to the Protobuf runtime; give "${field.name}" another`,
    );
  } else {
    return true;
  }
  return false;
}

/** Checks the ranges against each other, and the members against the ranges and reserved names. */
export function validateReservations(unit: Unit, owner: Message | Enum, members: readonly (Field | EnumValue)[]): void {
  const extensionRanges = owner.kind === "message" ? owner.extensionRanges : [];
  if (owner.reservedNames.length > 0) validateReservedNames(unit, owner, members);
  if (owner.reservedRanges.length + extensionRanges.length === 0) return;
  const [min, max] = owner.kind === "enum" ? [MIN_INT32, MAX_INT32] : [1, maxNumberIn(owner)];
  const ranges = [...owner.reservedRanges, ...extensionRanges].filter((range) => isWellFormed(unit, range, min, max));
  const disjoint = withoutOverlaps(unit, ranges);
  for (const member of members) {
    const range = rangeHolding(disjoint, member.number);
    if (range)
      unit.error(
        "reserved-number",
        numberOf(member),
        `${kindName(member)} "${member.name}" uses number ${member.number}, which is in the ${describe(range)}`,
        { other: range.node && [range.node, "the range"] },
      );
  }
}

function validateReservedNames(unit: Unit, owner: Message | Enum, members: readonly (Field | EnumValue)[]): void {
  const body = owner.node?.kind === "field" ? owner.node.group : owner.node?.body;
  const reserved = new Map<string, readonly [Place, string]>();
  for (const name of body?.declarations.flatMap((node) => (node.kind === "reserved" ? node.names : [])) ?? []) {
    const other = reserved.get(name.text);
    if (other) unit.error("reserved-name", name, `the name "${name.text}" is already reserved`, { other });
    else reserved.set(name.text, [name, "reserved here"]);
  }
  for (const member of members) {
    const other = reserved.get(member.name);
    if (!other) continue;
    const message = `${kindName(member)} "${member.name}" has a name that "${owner.name}" reserves`;
    unit.error("reserved-name", nameOf(member), message, { other });
  }
}

function isWellFormed(unit: Unit, range: NumberRange, min: number, max: number): boolean {
  const { start, end, node } = range;
  if (start < min || start > max)
    unit.error("number-range", node?.start ?? 0, `numbers here must be from ${min} to ${max}`);
  else if (end < min || end > max)
    unit.error("number-range", node?.end ?? 0, `numbers here must be from ${min} to ${max}`);
  else if (start > end) unit.error("number-range", node ?? 0, `the ${describe(range)} ends before it starts`);
  else return true;
  return false;
}

/** Sorted by start. */
function withoutOverlaps(unit: Unit, ranges: NumberRange[]): NumberRange[] {
  const disjoint: NumberRange[] = [];
  for (const range of ranges.sort((a, b) => a.start - b.start)) {
    const previous = disjoint.at(-1);
    if (previous && range.start <= previous.end) {
      const [other, blamed] = blameOrder(previous, range) < 0 ? [previous, range] : [range, previous];
      unit.error("duplicate-number", blamed.node ?? 0, `the ${describe(blamed)} overlaps the ${describe(other)}`, {
        other: other.node && [other.node, "the other range"],
      });
    }
    if (!previous || range.end > previous.end) disjoint.push(range);
  }
  return disjoint;
}

/** Of two ranges that overlap, an extension range is in error, or else the one written later. */
function blameOrder(a: NumberRange, b: NumberRange): number {
  return Number("kind" in a) - Number("kind" in b) || (a.node?.first ?? 0) - (b.node?.first ?? 0);
}

export function extensionRangeHolding(message: Message, number: number): ExtensionRange | undefined {
  const sorted = sortedRanges.get(message) ?? message.extensionRanges.toSorted((a, b) => a.start - b.start);
  sortedRanges.set(message, sorted);
  // Ranges that overlap, which is an error of its own, can mislead the search.
  return rangeHolding(sorted, number) ?? sorted.find(({ start, end }) => number >= start && number <= end);
}

function rangeHolding<Range extends NumberRange>(sorted: readonly Range[], number: number): Range | undefined {
  let low = 0;
  let high = sorted.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const range = sorted[middle] as Range;
    if (number < range.start) high = middle - 1;
    else if (number > range.end) low = middle + 1;
    else return range;
  }
  return undefined;
}

function describe(range: NumberRange): string {
  const numbers = range.start === range.end ? range.start : `${range.start} to ${range.end}`;
  return `${"kind" in range ? "extension" : "reserved"} range ${numbers}`;
}
