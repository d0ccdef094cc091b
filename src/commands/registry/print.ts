// buf's text and JSON for what a registry holds.
import { toJson } from "../../check/report/escape.js";
import type { Timestamp } from "../../registry/module-api.js";
import type { ValueOf } from "../../system/util/declare-message.js";
import { choiceFlag } from "../frame/flags.js";

type Time = ValueOf<typeof Timestamp>;

export const FORMAT_FLAGS = { format: choiceFlag("format", ["text", "json"], "How to print it (text by default)") };

/** Leaves out the fields that are empty or zero. */
export function jsonLine(value: object): string {
  return toJson(JSON.parse(JSON.stringify(value, (_key, field) => field || undefined)));
}

/** A line of headings above a line of values. */
export function table(columns: Readonly<Record<string, string>>): string[] {
  const length = (text: string): number => [...text].length;
  const widths = Object.entries(columns).map((cells) => Math.max(...cells.map(length)) + 2);
  const line = (cells: readonly string[]): string =>
    cells.map((cell, index) => cell + " ".repeat((widths[index] ?? 0) - length(cell))).join("");
  return [line(Object.keys(columns)).trimEnd(), line(Object.values(columns)).trimEnd()];
}

/** RFC 3339, with as much of a fraction as it takes. */
export function exactTime({ seconds, nanos }: Time): string {
  const fraction = `.${String(nanos).padStart(9, "0")}`.replace(/\.?0*$/, "");
  // `toJSON`, unlike `toISOString`, does not throw on a time that is out of range.
  return String(new Date(seconds * 1000).toJSON()).replace(".000", fraction);
}

export function shortTime({ seconds }: Time): string {
  return exactTime({ seconds, nanos: 0 });
}
