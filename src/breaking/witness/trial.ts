// Writes one message with one schema, and reads it with the other.
import {
  type DescMessage,
  fromBinary,
  fromJsonString,
  type JsonValue,
  type Registry,
  type Message as RuntimeMessage,
  toBinary,
  toJson,
  toJsonString,
} from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { FeatureSet_FieldPresence } from "@bufbuild/protobuf/wkt";

export interface Party {
  readonly desc: DescMessage;
  readonly registry: Registry;
  /** The numbers of the fields that the break is about. A missing required field elsewhere is another break's. */
  readonly concerned: readonly number[];
  /** Shows the first of them, even when it is unset. */
  readonly showsDefault: boolean;
}

/** JSON writers use either a field's JSON name or its own. */
export type Encoding = "wire" | "json" | "json with field names";

export interface Harm {
  readonly value: string;
  readonly encoded: string;
  /** Like `reads {}` or `refuses it: …`. */
  readonly outcome: string;
  readonly isRefusal?: boolean;
}

/** Gives nothing when the sample arrives whole. Without `byName` only the values count, as a rename does no harm. */
export function tryOut(
  sample: Uint8Array,
  writer: Party,
  reader: Party,
  encoding: Encoding,
  byName: boolean,
): Harm | undefined {
  const written = attempt(() => {
    const message = fromBinary(writer.desc, sample);
    const options = { registry: writer.registry, useProtoFieldName: encoding !== "json" };
    const data =
      encoding === "wire" ? wireFormOf(message, sample, writer) : toJsonString(writer.desc, message, options);
    return { message, data, view: viewOf(message, writer, false) };
  });
  if (written instanceof Error) return undefined;
  const { data } = written;
  const said = {
    value: JSON.stringify(written.view),
    encoded: typeof data === "string" ? `the JSON ${data}` : hexOf(data),
  };
  const read = attempt(() => {
    const { desc, registry } = reader;
    const message =
      typeof data === "string"
        ? fromJsonString(desc, data, { registry, ignoreUnknownFields: true })
        : fromBinary(desc, data);
    checkRequired(message, reader);
    return { message, view: viewOf(message, reader, false) };
  });
  if (read instanceof Error) return { ...said, outcome: `refuses it: ${read.message}`, isRefusal: true };
  const shown = JSON.stringify(read.view);
  const isWhole = byName
    ? shown === said.value
    : haveSameValues(viewOf(written.message, writer, true), viewOf(read.message, reader, true));
  return isWhole ? undefined : { ...said, outcome: `reads ${shown}` };
}

export function hexOf(bytes: Uint8Array): string {
  return bytes.length === 0
    ? "no bytes"
    : Buffer.from(bytes)
        .toString("hex")
        .replace(/..(?!$)/g, "$& ");
}

function attempt<Result>(work: () => Result): Result | Error {
  try {
    return work();
  } catch (error) {
    return error as Error;
  }
}

/** A JavaScript string cannot hold what is not UTF-8, which other languages write as it is. */
function wireFormOf(message: RuntimeMessage, sample: Uint8Array, { desc }: Party): Uint8Array {
  const bytes = toBinary(desc, message);
  return Buffer.from(bytes).includes("\ufffd") ? sample : bytes;
}

/** This runtime leaves that to the caller. */
function checkRequired(message: RuntimeMessage, { desc, concerned }: Party): void {
  const fields = reflect(desc, message);
  const missing = desc.fields.find(
    (field) =>
      concerned.includes(field.number) &&
      field.presence === FeatureSet_FieldPresence.LEGACY_REQUIRED &&
      !fields.isSet(field),
  );
  if (missing) throw new Error(`the required field ${missing.name} is missing`);
}

function viewOf(
  message: RuntimeMessage,
  { desc, registry, concerned, showsDefault }: Party,
  enumAsInteger: boolean,
): JsonValue {
  const json = toJson(desc, message, { registry, useProtoFieldName: true, enumAsInteger });
  const field = showsDefault && desc.fields.find(({ number }) => number === concerned[0]);
  if (!field) return json;
  const value = reflect(desc, message).get(field);
  const name = enumAsInteger ? undefined : field.enum?.value[value as number]?.name;
  return { [field.name]: name ?? (typeof value === "number" || typeof value === "boolean" ? value : `${value}`) };
}

function haveSameValues(written: JsonValue, read: JsonValue): boolean {
  const [sent, received] = [written, read].map(leavesOf) as [string[], string[]];
  // JSON shows bytes in base64.
  const isSame = (a: string, b = ""): boolean => a === b || Buffer.from(a).toString("base64") === b;
  return (
    sent.length === received.length &&
    sent.every((leaf, index) => isSame(leaf, received[index]) || isSame(received[index] ?? "", leaf))
  );
}

function leavesOf(json: JsonValue): string[] {
  return typeof json === "object" && json !== null ? Object.values(json).flatMap(leavesOf).sort() : [`${json}`];
}
