// The limits of google.protobuf.Duration and Timestamp.
import type { MessageValue } from "../../compiler/schema/model.js";
import { BILLION, nanosecondsOf, timePartsOf } from "../../compiler/schema/time.js";

/** buf's limit, a little short of 64 bits of nanoseconds. */
const LONGEST_DURATION = 9_223_372_036_854_775_428n;
const FIRST_SECOND = -62_135_596_800n;
const LAST_SECOND = 253_402_300_799n;

export function durationProblem(value: MessageValue): string | undefined {
  const { seconds, nanos } = timePartsOf(value);
  if (Math.abs(nanos) >= BILLION) return "its nanos make a second or more";
  if (Number(seconds) * nanos < 0) return "its seconds and nanos have opposite signs";
  const length = nanosecondsOf(value);
  return length > LONGEST_DURATION || length < -LONGEST_DURATION ? "it is longer than CEL's 292 years" : undefined;
}

export function timestampProblem(value: MessageValue): string | undefined {
  const { seconds, nanos } = timePartsOf(value);
  if (!isTimestampInRange(seconds)) return "it is outside the years 1 to 9999";
  return nanos < 0 || nanos >= BILLION ? "its nanos are not from 0 to 999999999" : undefined;
}

export function isTimestampInRange(seconds: bigint): boolean {
  return seconds >= FIRST_SECOND && seconds <= LAST_SECOND;
}
