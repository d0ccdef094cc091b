// The well-known types that are strings in JSON. Each function throws an Error for a value that has no such form.
import { BILLION } from "../../compiler/schema/time.js";
import type { Message } from "../message.js";
import { FIRST_SECOND, LAST_SECOND, MAX_DURATION_SECONDS } from "../types.js";

export const STRING_FORMS: ReadonlyMap<string, (message: Message) => string> = new Map([
  ["google.protobuf.Timestamp", timestampText],
  ["google.protobuf.Duration", durationText],
  ["google.protobuf.FieldMask", fieldMaskText],
]);

function timestampText(message: Message): string {
  const [seconds, nanos] = timeParts(message);
  if (seconds < FIRST_SECOND || seconds > LAST_SECOND) throw new Error("a timestamp is outside the years 1 to 9999");
  if (nanos < 0 || nanos >= BILLION) throw new Error(`a timestamp has ${nanos} nanoseconds`);
  return `${new Date(seconds * 1000).toISOString().slice(0, -".000Z".length)}${fraction(nanos)}Z`;
}

function durationText(message: Message): string {
  const [seconds, nanos] = timeParts(message);
  if (Math.abs(seconds) > MAX_DURATION_SECONDS) throw new Error("a duration is longer than 10,000 years");
  if (Math.abs(nanos) >= BILLION || seconds * nanos < 0) {
    throw new Error(`a duration has ${seconds} seconds and ${nanos} nanoseconds`);
  }
  return `${seconds < 0 || nanos < 0 ? "-" : ""}${Math.abs(seconds)}${fraction(Math.abs(nanos))}s`;
}

function timeParts({ values: [seconds = 0, nanos = 0] }: Message): [number, number] {
  return [Number(seconds), Number(nanos)];
}

/** Of 0, 3, 6 or 9 digits. */
function fraction(nanos: number): string {
  return nanos === 0 ? "" : `.${String(nanos).padStart(9, "0")}`.replace(/(?:000)+$/, "");
}

function fieldMaskText({ values: [paths = []] }: Message): string {
  const inCamelCase = (path: string): string => {
    const isReversible = /^(?!\d)\w+(?:\.(?!\d)\w+)*$/.test(path) && !/[A-Z]|_(?![a-z])/.test(path);
    if (!isReversible) throw new Error(`the path "${path}" of a field mask has no form in lowerCamelCase`);
    return path.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase());
  };
  return (paths as string[]).map(inCamelCase).join(",");
}
