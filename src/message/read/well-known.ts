// The well-known types with a JSON form of their own, rewritten as the fields that the form stands for.
import type { DescMessage } from "@bufbuild/protobuf";
import { isWrapperDesc } from "@bufbuild/protobuf/wkt";
import { FIRST_SECOND, LAST_SECOND, MAX_DURATION_SECONDS } from "../types.js";
import { type Dialect, scaledInteger, textOf } from "./scalars.js";
import { type Entry, type Node, type Scalar, unexpected } from "./tree.js";

const NANOS_PER_SECOND = 1_000_000_000n;
const NANOS_PER_UNIT: Readonly<Record<string, bigint>> = {
  h: 3600n * NANOS_PER_SECOND,
  m: 60n * NANOS_PER_SECOND,
  s: NANOS_PER_SECOND,
  ms: 1_000_000n,
  us: 1000n,
  ns: 1n,
};
const DURATION_PART = /([\d.]+)([hs]|ms?|[un]s)/g;
const DURATIONS = { json: /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)s$/, yaml: /^[+-]?(?:0|(?:[\d.]+(?:[hs]|ms?|[un]s))+)$/ };
const TIMESTAMP = /^(\d{4}-\d\d-(\d\d)T(?!24)\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(?:Z|([+-])(\d\d):(\d\d))$/;
const CAMEL_CASE_PATH = /^[a-z][a-z\d]*(?:\.[a-z][a-z\d]*)*$/i;
const VALUE_FIELDS = {
  map: "struct_value",
  list: "list_value",
  string: "string_value",
  number: "number_value",
  boolean: "bool_value",
  null: "null_value",
};

/** Nothing for a message that is written as its fields already. */
export function wellKnownFields(desc: DescMessage, node: Node, dialect: Dialect): Entry[] | undefined {
  const scalar = (text: string): Scalar => ({ kind: "string", text, at: node.at });
  const field = (name: string, value: Node): Entry => ({ key: scalar(name), value });
  const time = (seconds: bigint | number, nanos: bigint | number): Entry[] => [
    field("seconds", scalar(String(seconds))),
    field("nanos", scalar(String(nanos))),
  ];
  if (desc.typeName === "google.protobuf.Struct") return [field("fields", node)];
  if (desc.typeName === "google.protobuf.ListValue") return [field("values", node)];
  if (desc.typeName === "google.protobuf.Value") {
    // As in buf, YAML keeps as text an integer that a double would round.
    const isRounded = node.kind === "number" && /^-?\d+$/.test(node.text) && !isExactDouble(node.text);
    return [field(VALUE_FIELDS[isRounded && dialect === "yaml" ? "string" : node.kind], node)];
  }
  if (dialect === "yaml" && node.kind === "map") return undefined;
  if (desc.typeName === "google.protobuf.Duration") {
    const nanos = durationOf(node, dialect);
    return time(nanos / NANOS_PER_SECOND, nanos % NANOS_PER_SECOND);
  }
  if (desc.typeName === "google.protobuf.Timestamp") {
    return time(...timestampOf(node, dialect));
  }
  if (desc.typeName === "google.protobuf.FieldMask") {
    const text = textOf(node, dialect).trim();
    const written = text === "" ? [] : text.split(",");
    if (!written.every((path) => CAMEL_CASE_PATH.test(path))) throw unexpected(node, "paths in lowerCamelCase");
    const paths = written.map((path) => path.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
    return [field("paths", { kind: "list", items: paths.map(scalar), at: node.at })];
  }
  return isWrapperDesc(desc) ? [field("value", node)] : undefined;
}

function isExactDouble(integer: string): boolean {
  return Number.isFinite(Number(integer)) && BigInt(Number(integer)) === BigInt(integer);
}

function timestampOf(node: Node, dialect: Dialect): [seconds: number, nanos: number] {
  const [, local, day, fraction = "", sign, hours = 0, minutes = 0] = TIMESTAMP.exec(textOf(node, dialect)) ?? [];
  const date = new Date(`${local}Z`);
  const offset = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  const seconds = date.getTime() / 1000 - offset;
  // Date takes February 30 for a day in March.
  const exists = date.getUTCDate() === Number(day) && Number(hours) <= 24 && Number(minutes) <= 60;
  if (!exists || seconds < FIRST_SECOND || seconds > LAST_SECOND) {
    throw unexpected(node, 'a time such as "2024-02-29T12:00:00Z"');
  }
  return [seconds, Number(fraction.padEnd(9, "0"))];
}

/** In nanoseconds. */
function durationOf(node: Node, dialect: Dialect): bigint {
  const text = textOf(node, dialect);
  const invalid = (): Error => unexpected(node, 'a duration such as "1.5s"');
  if (!DURATIONS[dialect].test(text)) throw invalid();
  let total = 0n;
  for (const [, amount, unit = ""] of text.matchAll(DURATION_PART)) {
    const nanos = scaledInteger(`0${amount}`, NANOS_PER_UNIT[unit] ?? 0n);
    if (nanos === undefined) throw invalid();
    total += nanos;
  }
  if (total / NANOS_PER_SECOND > MAX_DURATION_SECONDS) throw unexpected(node, "a duration of at most 10,000 years");
  return text.startsWith("-") ? -total : total;
}
