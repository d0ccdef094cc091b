// The one form that every format is read into and written from.
import { isUtf8 } from "node:buffer";
import { fromBinary, type Message, ScalarType, toBinary } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import { Failure } from "../system/failure.js";
import { type AnyField, findField, fitsWireType, nestedTypeOf, wireTypeOf } from "./fields.js";
import { joinRecords, splitRecords, type WireRecord } from "./records.js";
import { MAX_DEPTH, type MessageType } from "./types.js";

export interface DecodedMessage {
  readonly type: MessageType;
  readonly value: Message;
  /** Holds everything that was read, even what `value` cannot. */
  readonly bytes: Uint8Array;
  /** Fields that the schema lacks, or has with another wire type, such as `field 7 of acme.Pet`. */
  readonly unknownFields: readonly string[];
  /** A string field that is not UTF-8, as proto2 allows. `value` has replacement characters there. */
  readonly malformedString: string | undefined;
}

interface Findings {
  readonly unknownFields: Set<string>;
  malformedString?: string;
  hasMisfits?: boolean;
}

/** `name` is what messages call the source of the bytes. */
export function decodeMessage(type: MessageType, bytes: Uint8Array, name: string): DecodedMessage {
  const findings: Findings = { unknownFields: new Set() };
  try {
    const value = fromBinary(type.desc, withoutMisfits(type, bytes, findings, 0), { recursionLimit: MAX_DEPTH });
    // Merges repeats, packs lists and drops defaults. It also finds required fields that are missing.
    const normal = toBinary(type.desc, value);
    const { unknownFields, malformedString, hasMisfits } = findings;
    const isLossy = hasMisfits || malformedString !== undefined;
    return { type, value, bytes: isLossy ? bytes : normal, unknownFields: [...unknownFields], malformedString };
  } catch (error) {
    throw new Failure(`${name}: not a valid ${type.desc.typeName}: ${causeOf(error)}`);
  }
}

/** An error of the library's, without its word on encoding, which the user did not ask for. */
export function causeOf(error: unknown): string {
  return (error as Error).message.replace(/^cannot encode (.*) to binary: required .*/, "required $1 is not set");
}

/** The library trusts wire types and nested lengths, and would misread a message in which they are wrong. */
function withoutMisfits(type: MessageType, bytes: Uint8Array, findings: Findings, depth: number): Uint8Array {
  if (depth > MAX_DEPTH) throw new Error(`it nests more than ${MAX_DEPTH} levels deep`);
  const kept: WireRecord[] = [];
  let hasChanged = false;
  for (const record of splitRecords(bytes)) {
    const field = findField(type, record.number);
    const isMisfit = field !== undefined && !fitsWireType(field, record.wireType);
    if (!field || isMisfit) findings.unknownFields.add(`field ${record.number} of ${type.desc.typeName}`);
    if (isMisfit) {
      findings.hasMisfits = hasChanged = true;
      continue;
    }
    if (field && record.wireType !== wireTypeOf(field)) checkPacked(field, record);
    const desc = field && nestedTypeOf(field);
    if (!desc && field?.scalar === ScalarType.STRING && !isUtf8(record.body)) {
      findings.malformedString ??= `${type.desc.typeName}.${field.name}`;
    }
    const body = desc
      ? withoutMisfits({ desc, registry: type.registry }, record.body, findings, depth + 1)
      : record.body;
    hasChanged ||= body !== record.body;
    kept.push(body === record.body ? record : { ...record, body });
  }
  return hasChanged ? joinRecords(kept) : bytes;
}

function checkPacked(field: AnyField, { body }: WireRecord): void {
  const item = wireTypeOf(field);
  const isWhole =
    item === WireType.Varint ? (body.at(-1) ?? 0) < 0x80 : body.length % (item === WireType.Bit32 ? 4 : 8) === 0;
  if (!isWhole) throw new Error(`the packed field ${field.name} ends in the middle of a value`);
}
