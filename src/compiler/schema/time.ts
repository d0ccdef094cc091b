// The values of google.protobuf.Duration and Timestamp in options.
import type { MessageValue } from "./model.js";
import { findValue, getNumber } from "./values.js";

export const BILLION = 1_000_000_000;

export function timePartsOf(value: MessageValue): { seconds: bigint; nanos: number } {
  const seconds = findValue(value, "seconds")?.values[0];
  return { seconds: typeof seconds === "bigint" ? seconds : 0n, nanos: getNumber(value, "nanos") ?? 0 };
}

export function nanosecondsOf(value: MessageValue): bigint {
  const { seconds, nanos } = timePartsOf(value);
  return seconds * BigInt(BILLION) + BigInt(nanos);
}
