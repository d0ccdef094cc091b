// Rules on strings and bytes, and on the names in an Any or a field mask.
import type { MessageValue } from "../../compiler/schema/model.js";
import { findValue, getBoolean, getNumber, isMessageValue } from "../../compiler/schema/values.js";
import { ANY_COUNT, boundsOf, brokenCounts, type Span } from "./counts.js";
import type { Validated } from "./read.js";
import { type Objections, ruleText } from "./tightening.js";

const CHARACTERS = { lower: ["len", "min_len"], upper: ["len", "max_len"] };
const BYTES = { lower: ["len_bytes", "min_bytes"], upper: ["len_bytes", "max_bytes"] };
const MOST_BYTES_PER_CHARACTER = 4;
const PARTS = ["prefix", "suffix", "contains"];
const HTTP_HEADER_VALUE = 2;
const MATCHES_ANYTHING = /^\^?(\.\*)?$/;

/** Each format, with the others that accept all that it does. */
const WIDER_FORMATS: Readonly<Record<string, readonly string[]>> = {
  hostname: ["address"],
  ip: ["address"],
  ipv4: ["ip", "address"],
  ipv6: ["ip", "address"],
  uri: ["uri_ref"],
  ip_prefix: ["ip_with_prefixlen"],
  ipv4_prefix: ["ip_prefix", "ipv4_with_prefixlen", "ip_with_prefixlen"],
  ipv6_prefix: ["ip_prefix", "ipv6_with_prefixlen", "ip_with_prefixlen"],
  ipv4_with_prefixlen: ["ip_with_prefixlen"],
  ipv6_with_prefixlen: ["ip_with_prefixlen"],
};
/** Of the string formats, in characters that are one byte each. */
const FORMAT_LENGTHS: Readonly<Record<string, Span>> = {
  uuid: [36, 36],
  tuuid: [32, 32],
  ulid: [26, 26],
  ipv4: [7, 15],
  hostname: [1, 254],
};

/** What the new rules object to among the values that the old ones accepted. */
export function textObjections(old: Validated, now: Validated, skipsZero: boolean): Objections {
  const listed = ["const", "in"].map((name) => textsOf(old.typed, name)).find((texts) => texts.length > 0);
  if (listed === undefined) return objectionsToOpenSet(old, now, skipsZero);
  const accepted = listed.filter((text) => !(skipsZero && text === "") && !isRejected(old, text));
  const objections = accepted.flatMap((text) => [...objectionsToText(now, text)]);
  return new Map(objections.filter(([name]) => ruleText(old.typed, name) !== ruleText(now.typed, name)));
}

export function objectionsToText(rules: Validated, text: string): Objections {
  const { typed, kind } = rules;
  const has = (name: string, test: (value: string) => boolean): boolean => textsOf(typed, name).some(test);
  const bytes = kind === "bytes" ? text.length : Buffer.byteLength(text);
  const broken = [
    ...["const", "in"].filter((name) => has(name, () => true) && !has(name, (each) => each === text)),
    ...brokenLengths(typed, [[...text].length, [...text].length], [bytes, bytes]),
    has("not_in", (each) => each === text) && "not_in",
    has("prefix", (each) => !text.startsWith(each)) && "prefix",
    has("suffix", (each) => !text.endsWith(each)) && "suffix",
    has("contains", (each) => !text.includes(each)) && "contains",
    has("not_contains", (each) => text.includes(each)) && "not_contains",
  ];
  const objections: Objections = new Map(broken.flatMap((name) => (name ? [[name, true]] : [])));
  const format = formatOf(typed);
  if (format && !(text === "" && allowsEmpty(rules))) objections.set(format, text === "");
  for (const pattern of textsOf(typed, "pattern")) {
    const matches = text === "" ? matchesEmpty(pattern) : undefined;
    if (!matches) objections.set("pattern", matches === false);
  }
  return objections;
}

function isRejected(rules: Validated, text: string): boolean {
  return [...objectionsToText(rules, text).values()].includes(true);
}

/** Where the old rules accept values without end, each new rule must follow from one of them. */
function objectionsToOpenSet(old: Validated, now: Validated, skipsZero: boolean): Objections {
  const isImplied = (name: string, by: readonly string[], test: (known: string, wanted: string) => boolean): boolean =>
    textsOf(now.typed, name).every(
      (wanted) =>
        (wanted === "" && name !== "not_contains") ||
        by.flatMap((each) => textsOf(old.typed, each)).some((known) => test(known, wanted)),
    );
  const broken = [
    ...["const", "in"].filter((name) => textsOf(now.typed, name).length > 0),
    ...brokenLengths(now.typed, ...lengthsOf(old, skipsZero)),
    textsOf(now.typed, "not_in").some((text) => !(skipsZero && text === "") && !isRejected(old, text)) && "not_in",
    !isImplied("prefix", ["prefix"], (known, wanted) => known.startsWith(wanted)) && "prefix",
    !isImplied("suffix", ["suffix"], (known, wanted) => known.endsWith(wanted)) && "suffix",
    !isImplied("contains", PARTS, (known, wanted) => known.includes(wanted)) && "contains",
    !isImplied("not_contains", ["not_contains"], (known, wanted) => wanted.includes(known)) && "not_contains",
    narrowerFormat(old.typed, now.typed),
  ];
  const objections: Objections = new Map(broken.flatMap((name) => (name ? [[name, true]] : [])));
  const [[before], [after]] = [textsOf(old.typed, "pattern"), textsOf(now.typed, "pattern")];
  if (after !== undefined && after !== before && !MATCHES_ANYTHING.test(after)) {
    // The pattern may restate any old rule that says what the text looks like.
    const shapes = [...PARTS, "pattern", formatOf(old.typed) ?? ""];
    const mayRestate =
      before !== undefined || shapes.some((name) => findValue(old.typed, name) && !findValue(now.typed, name));
    objections.set("pattern", !mayRestate);
  }
  return objections;
}

function narrowerFormat(old: MessageValue | undefined, now: MessageValue | undefined): string | undefined {
  const [before = "", after] = [formatOf(old), formatOf(now)];
  if (after === undefined || WIDER_FORMATS[before]?.includes(after)) return undefined;
  if (ruleText(old, after) !== ruleText(now, after)) return after;
  return getBoolean(old, "strict") === false && getBoolean(now, "strict") !== false ? after : undefined;
}

function formatOf(typed: MessageValue | undefined): string | undefined {
  return typed?.fields.find(({ field, values }) => field.oneof?.name === "well_known" && values[0])?.field.name;
}

function allowsEmpty({ typed }: Validated): boolean {
  return formatOf(typed) === "uri_ref" || getNumber(typed, "well_known_regex") === HTTP_HEADER_VALUE;
}

/** Absent for a pattern that only RE2 reads. On the empty string, the two dialects agree and neither can be slow. */
function matchesEmpty(pattern: string): boolean | undefined {
  try {
    return new RegExp(pattern.replace(/^\(\?[imsU]+\)/, ""), "u").test("");
  } catch {
    return undefined;
  }
}

/** The lengths that a value can have, in characters and in bytes. */
function lengthsOf(rules: Validated, skipsZero: boolean): [characters: Span, bytes: Span] {
  const { typed, kind } = rules;
  const format = formatOf(typed);
  const known = (kind === "string" && FORMAT_LENGTHS[format ?? ""]) || ANY_COUNT;
  const parts = PARTS.flatMap((name) => textsOf(typed, name)).map((text) => [...text].length);
  const [least, most] = boundsOf(typed, CHARACTERS);
  const [leastBytes, mostBytes] = boundsOf(typed, BYTES);
  const width = kind === "bytes" || known !== ANY_COUNT ? 1 : MOST_BYTES_PER_CHARACTER;
  const shortest = Math.max(
    least,
    known[0],
    ...parts,
    Math.ceil(leastBytes / width),
    Number(skipsZero || isRejected(rules, "")),
  );
  const longest = Math.min(most, known[1], mostBytes);
  return [
    [shortest, longest],
    [Math.max(shortest, leastBytes), Math.min(longest * width, mostBytes)],
  ];
}

function brokenLengths(typed: MessageValue | undefined, characters: Span, bytes: Span): string[] {
  return [...brokenCounts(typed, CHARACTERS, characters), ...brokenCounts(typed, BYTES, bytes)];
}

/** Bytes are one character each, and a field mask is its paths. */
function textsOf(typed: MessageValue | undefined, name: string): string[] {
  return (findValue(typed, name)?.values ?? []).map((value) => {
    if (value instanceof Uint8Array) return Buffer.from(value).toString("latin1");
    return isMessageValue(value) ? textsOf(value, "paths").join() : `${value}`;
  });
}
