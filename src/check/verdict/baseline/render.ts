import { stringify } from "yaml";
import { type Baseline, compareEntries, ENTRY_KEYS, type Entry, SECTIONS } from "./entry.js";

/** Text that every YAML version reads as itself. Nearly all is, which spares it the library. */
const NEEDS_NO_QUOTES = /^(?!(null|true|false|yes|no|on|off|y|n)$)[a-z_]([\w./, -]*[\w.])?$/i;

/** Sorted, with one key on a line, so that diffs are small and merges rarely conflict. */
export function renderBaseline({ entries, comments, lineEnd }: Baseline): string {
  const commentsAt = (place: string): string[] => (comments.get(place) ?? []).map((comment) => `#${comment}`.trimEnd());
  const sections = SECTIONS.flatMap((kind) => [
    ...commentsAt(kind),
    ...(entries[kind].length > 0 ? [`${kind}:`] : []),
    ...entries[kind].toSorted(compareEntries).flatMap(entryLines),
  ]);
  return [...commentsAt("version"), "version: v1", ...sections, ...commentsAt("end"), ""].join(lineEnd);
}

function entryLines(entry: Entry): string[] {
  const lines = entry.comments?.above.map((comment) => `  #${comment}`.trimEnd()) ?? [];
  for (const key of ENTRY_KEYS) {
    const value = entry[key];
    if (value === undefined) continue;
    const [first, ...more] = scalar(value).split("\n");
    const comment = entry.comments?.beside.get(key);
    lines.push(
      `  ${key === "rule" ? "-" : " "} ${key}: ${first}${comment === undefined ? "" : ` #${comment}`.trimEnd()}`,
      ...more.map((line) => line && `    ${line}`),
    );
  }
  return lines;
}

function scalar(value: string): string {
  if (NEEDS_NO_QUOTES.test(value)) return value;
  // A reason of several lines stays several lines. Any other line break is escaped.
  const isParagraph = /^\S[\s\S]*\n[\s\S]*\S\n?$/.test(value);
  const options = { version: "1.1", directives: false, lineWidth: 0 } as const;
  const quoted = {
    ...options,
    defaultKeyType: "PLAIN",
    defaultStringType: "QUOTE_DOUBLE",
    doubleQuotedAsJSON: true,
  } as const;
  const isOdd = value.includes("\n") ? !isParagraph : /^[“”„‘’‚]/.test(value);
  return stringify({ key: value }, isOdd ? quoted : options).slice("key: ".length, -1);
}
