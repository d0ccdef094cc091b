// What the text formats share in writing a scalar.
import type { DescEnum, DescEnumValue } from "@bufbuild/protobuf";

const SMALLEST_NORMAL_FLOAT = 2 ** -126;
const FIRST_VALUES = new WeakMap<DescEnum, ReadonlyMap<number, DescEnumValue>>();

/** Of several names for a number, the first. */
export function enumValueOf(desc: DescEnum, number: number): DescEnumValue | undefined {
  let values = FIRST_VALUES.get(desc);
  if (!values) {
    values = new Map(desc.values.toReversed().map((value) => [value.number, value]));
    FIRST_VALUES.set(desc, values);
  }
  return values.get(number);
}

/** A float at its own precision: 0.1, not 0.10000000149011612. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  // A normal float always has six digits, so a shorter form shows as zeros at the end of those.
  for (let digits = Math.abs(value) < SMALLEST_NORMAL_FLOAT ? 1 : 6; ; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
}

/** A finite number as buf writes it outside JSON: with an exponent of two digits or more, unless it is near 1. */
export function floatText(value: number): string {
  const magnitude = Math.abs(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  return magnitude >= 1e-4 && magnitude < 1e6 ? String(value) : value.toExponential().replace(/(?<=e.)\d$/, "0$&");
}
