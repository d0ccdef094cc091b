// The well-known types with a JSON form of their own, rewritten as the fields that the form stands for.
import { type DescMessage, fromJson } from "@bufbuild/protobuf";
import { FieldMaskSchema, isWrapperDesc, TimestampSchema } from "@bufbuild/protobuf/wkt";
import { MAX_DURATION_SECONDS } from "../types.js";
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
  const time = (seconds: bigint, nanos: bigint | number): Entry[] => [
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
    const text = textOf(node, dialect);
    const { seconds, nanos } = orExpected(node, 'a time such as "2024-02-29T12:00:00Z"', () => {
      // Date, and so the library, takes February 30 for a day in March.
      if (!new Date(text.slice(0, 10)).toISOString().startsWith(text.slice(0, 10))) throw new RangeError();
      return fromJson(TimestampSchema, text);
    });
    return time(seconds, nanos);
  }
  if (desc.typeName === "google.protobuf.FieldMask") {
    const text = textOf(node, dialect).trim();
    const { paths } = orExpected(node, "paths in lowerCamelCase", () => fromJson(FieldMaskSchema, text));
    return [field("paths", { kind: "list", items: paths.map(scalar), at: node.at })];
  }
  return isWrapperDesc(desc) ? [field("value", node)] : undefined;
}

function isExactDouble(integer: string): boolean {
  return Number.isFinite(Number(integer)) && BigInt(Number(integer)) === BigInt(integer);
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

function orExpected<Value>(node: Node, expected: string, read: () => Value): Value {
  try {
    return read();
  } catch {
    throw unexpected(node, expected);
  }
}
