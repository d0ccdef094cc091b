// A list comes a page at a time, and ends with how to get the next.
import { InvalidValue } from "../frame/flag-values.js";
import { booleanFlag, type Flag, type FlagValues, stringFlag } from "../frame/flags.js";
import type { Host } from "../frame/host.js";
import { programName } from "../frame/identity.js";
import { FORMAT_FLAGS, jsonLine } from "./print.js";

const DEFAULT_SIZE = 10;

const pageSize: Flag<number> = {
  valueName: "count",
  description: `How many to list at most (${DEFAULT_SIZE} by default)`,
  initial: DEFAULT_SIZE,
  parse(text: string): number {
    if (!/^(\d+|0x[\da-f]+)$/i.test(text) || Number(text) >= 2 ** 32) throw new InvalidValue("use a whole number");
    return Number(text);
  },
};

export const PAGING_FLAGS = {
  pageSize,
  pageToken: stringFlag("token", "Go on where an earlier page ended; its last line or its next_page has the token"),
  reverse: booleanFlag("List the oldest first"),
  ...FORMAT_FLAGS,
};

type PagingFlags = FlagValues<typeof PAGING_FLAGS>;

export interface Page {
  readonly of: "commits" | "labels";
  readonly items: readonly { readonly line: string; readonly json: object }[];
  readonly nextPageToken: string;
  /** The words after `registry` that asked for it, but for the flags of paging. */
  readonly command: readonly (string | false)[];
}

export function pageRequest(
  { pageSize, pageToken, reverse }: PagingFlags,
  orders: Readonly<Record<"newestFirst" | "oldestFirst", number>>,
): { pageSize: number | undefined; pageToken: string | undefined; order: number } {
  return { pageSize: pageSize || undefined, pageToken, order: reverse ? orders.oldestFirst : orders.newestFirst };
}

/** As in buf, an empty page prints nothing, even as JSON. */
export function pageLines({ of, items, nextPageToken, command }: Page, flags: PagingFlags, host: Host): string[] {
  if (items.length === 0) return [];
  if (flags.format === "json") return [jsonLine({ next_page: nextPageToken, [of]: items.map(({ json }) => json) })];
  const lines = items.map(({ line }) => line);
  if (nextPageToken === "") return lines;
  const next = [
    ...[programName(host), "registry", ...command],
    flags.pageSize !== DEFAULT_SIZE && `--page-size ${flags.pageSize}`,
    flags.reverse && "--reverse",
    `--page-token ${nextPageToken}`,
  ];
  return [...lines, "", `More than ${items.length} ${of} found, run "${next.filter(Boolean).join(" ")}" to list more`];
}
