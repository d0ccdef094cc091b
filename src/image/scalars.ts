import { FieldType } from "../compiler/schema/descriptor-enums.js";
import type { Field, Value } from "../compiler/schema/model.js";
import { WireType, type WireWriter } from "./wire-writer.js";

/** For numbers, booleans and enums. */
export function scalarWireType(type: FieldType): WireType {
  if (type === FieldType.Double || type === FieldType.Fixed64 || type === FieldType.Sfixed64) return WireType.Fixed64;
  if (type === FieldType.Float || type === FieldType.Fixed32 || type === FieldType.Sfixed32) return WireType.Fixed32;
  return WireType.Varint;
}

/** Writes a number, a boolean or an enum, without a tag. */
export function writeScalar(out: WireWriter, type: FieldType, value: Value): void {
  switch (type) {
    case FieldType.Double:
      out.double(value as number);
      break;
    case FieldType.Float:
      out.float(value as number);
      break;
    case FieldType.Fixed32:
    case FieldType.Sfixed32:
      out.fixed32(value as number);
      break;
    case FieldType.Fixed64:
    case FieldType.Sfixed64:
      out.fixed64(BigInt(value as bigint));
      break;
    case FieldType.Sint32:
      out.uint32(((Number(value) << 1) ^ (Number(value) >> 31)) >>> 0);
      break;
    case FieldType.Sint64:
      out.int64(zigzag(BigInt(value as number | bigint)));
      break;
    default:
      if (typeof value === "bigint") out.int64(value);
      else out.int32(Number(value));
  }
}

function zigzag(value: bigint): bigint {
  return (value << 1n) ^ (value >> 63n);
}

/** Whether a field without presence leaves this value out. Negative zero is kept. */
export function isZero(value: Value): boolean {
  if (value instanceof Uint8Array) return value.length === 0;
  return value === "" || value === false || value === 0n || Object.is(value, 0);
}

/** A value that encodes like the field's zero. */
export function zeroOf({ type }: Field): Value {
  return type === FieldType.String || type === FieldType.Bytes || type === FieldType.Message ? "" : 0;
}
