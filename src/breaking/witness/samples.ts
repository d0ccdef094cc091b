// Small messages, as bytes, that are likely to show where two schemas part.
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isDelimited, isRequired } from "../../compiler/schema/fields.js";
import { wholeNumbersOf } from "../../compiler/schema/integers.js";
import type { Field, Message } from "../../compiler/schema/model.js";
import { scalarWireType, writeScalar } from "../../image/scalars.js";
import { WireType, WireWriter } from "../../image/wire-writer.js";
import { withNumber } from "../lookups.js";

const DEEPEST = 2;
const MOST_PER_FIELD = 24;
/** The last is not UTF-8. */
const TEXTS = [Buffer.from("hello"), Buffer.from("world"), Buffer.from([0xff])];

/** Messages that set each of some fields in turn, and then none, beside what is required. */
export function messageSamples(
  message: Message,
  focus: readonly Field[],
  reader: Message | undefined,
  depth = 0,
): Uint8Array[] {
  const samplesOf = (field: Field): Uint8Array[] =>
    fieldSamples(field, reader && withNumber(reader.fields, field.number), depth);
  const required = message.fields.filter((field) => isRequired(field) && !focus.includes(field));
  const rest = Buffer.concat(required.flatMap((field) => samplesOf(field).slice(0, 1)));
  return [...focus.flatMap(samplesOf).map((sample) => Buffer.concat([rest, sample])), rest];
}

/** Messages that set a field and one other. */
export function pairSamples(message: Message, field: Field, reader: Message): Uint8Array[] {
  const [first = new Uint8Array()] = messageSamples(message, [field], reader);
  const others = sharedFields(message, reader).filter((other) => other !== field);
  return others
    .flatMap((other) => fieldSamples(other, undefined, DEEPEST).slice(0, 1))
    .map((sample) => Buffer.concat([first, sample]));
}

/** That a reader passes over a field which it lacks is no harm. */
export function sharedFields(message: Message, reader: Message | undefined): Field[] {
  return message.fields.filter(({ number }) => !reader || withNumber(reader.fields, number)).slice(0, MOST_PER_FIELD);
}

/** `twin` is the field that will read them. */
function fieldSamples(field: Field, twin: Field | undefined, depth: number): Uint8Array[] {
  const single = valueSamples(field, twin, depth).slice(0, MOST_PER_FIELD);
  if (field.label !== "repeated") return single;
  return single.map((sample, index) => Buffer.concat([sample, single[index + 1] ?? sample]));
}

function valueSamples(field: Field, twin: Field | undefined, depth: number): Uint8Array[] {
  const { type, resolvedType } = field;
  if (resolvedType?.kind === "message") {
    if (depth >= DEEPEST) return [record(field, new Uint8Array())];
    const reader = twin?.resolvedType?.kind === "message" ? twin.resolvedType : undefined;
    const inner = messageSamples(resolvedType, sharedFields(resolvedType, reader), reader, depth + 1);
    return inner.map((bytes) => record(field, bytes));
  }
  if (type === FieldType.String || type === FieldType.Bytes) return TEXTS.map((bytes) => record(field, bytes));
  const values = type === FieldType.Float || type === FieldType.Double ? [1.5] : wholeSamples(field);
  return values.map((value) => record(field, value));
}

function record(field: Field, value: Uint8Array | number | bigint): Uint8Array {
  const { number, type } = field;
  const out = new WireWriter();
  if (!(value instanceof Uint8Array)) {
    out.tag(number, scalarWireType(type));
    writeScalar(out, type, scalarWireType(type) === WireType.Fixed32 ? Number(value) : value);
  } else if (isDelimited(field)) {
    out.tag(number, WireType.StartGroup);
    out.raw(value);
    out.tag(number, WireType.EndGroup);
  } else {
    out.bytesField(number, value);
  }
  return out.finish();
}

function wholeSamples({ type, resolvedType }: Field): bigint[] {
  // The latest values are the likeliest to be unknown to the other side.
  if (resolvedType?.kind === "enum") return resolvedType.values.map(({ number }) => BigInt(number)).reverse();
  const range = wholeNumbersOf(type);
  return range ? [1n, 2n, -1n, range.max].filter((value) => value >= range.min && value <= range.max) : [];
}
