import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import type { Value } from "../../compiler/schema/model.js";
import type { WireReader } from "./wire-reader.js";

/** Reads a number, a boolean or an enum that has no tag before it. */
export function readScalar(wire: WireReader, type: FieldType): Value {
  const { buffer } = wire;
  switch (type) {
    case FieldType.Double:
      return buffer.readDoubleLE(wire.advance(8));
    case FieldType.Float:
      return buffer.readFloatLE(wire.advance(4));
    case FieldType.Fixed32:
      return buffer.readUInt32LE(wire.advance(4));
    case FieldType.Sfixed32:
      return buffer.readInt32LE(wire.advance(4));
    case FieldType.Fixed64:
      return buffer.readBigUInt64LE(wire.advance(8));
    case FieldType.Sfixed64:
      return buffer.readBigInt64LE(wire.advance(8));
    case FieldType.Uint64:
      return wire.varint64();
    case FieldType.Int64:
      return BigInt.asIntN(64, wire.varint64());
    case FieldType.Sint64:
      return unzigzag(wire.varint64());
    case FieldType.Sint32: {
      const value = wire.varint();
      return (value >>> 1) ^ -(value & 1);
    }
    case FieldType.Uint32:
      return wire.varint() >>> 0;
    case FieldType.Bool:
      return wire.varint64() !== 0n;
    default:
      return wire.varint();
  }
}

function unzigzag(value: bigint): bigint {
  return (value >> 1n) ^ -(value & 1n);
}
