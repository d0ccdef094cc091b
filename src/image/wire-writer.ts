import type { TextSink } from "../compiler/syntax/comment-text.js";

export enum WireType {
  Varint = 0,
  Fixed64 = 1,
  Delimited = 2,
  StartGroup = 3,
  EndGroup = 4,
  Fixed32 = 5,
}

const MAX_VARINT_BYTES = 10;
const MAX_BYTES_PER_CHARACTER = 3;

/**
 * Writes the wire format into one growing buffer. An image holds millions of tiny messages and strings, so unlike the
 * library's writer this one allocates nothing for any of them.
 */
export class WireWriter implements TextSink {
  #buffer: Buffer;
  #length = 0;

  constructor(capacity: number = 0) {
    this.#buffer = Buffer.allocUnsafe(capacity);
  }

  /** What has been written, without a copy. */
  finish(): Buffer {
    return this.#buffer.subarray(0, this.#length);
  }

  /** A copy of what has been written. The writer then starts again in the same buffer. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.finish());
    this.#length = 0;
    return bytes;
  }

  tag(field: number, type: WireType): void {
    this.uint32(((field << 3) | type) >>> 0);
  }

  uint32(value: number): void {
    this.#reserve(MAX_VARINT_BYTES);
    if (value < 0x80) this.#buffer[this.#length++] = value;
    else this.#length = putVarint(this.#buffer, this.#length, value);
  }

  int32(value: number): void {
    if (value >= 0) this.uint32(value);
    else this.int64(BigInt(value));
  }

  /** Signed or unsigned. */
  int64(value: bigint): void {
    this.#reserve(MAX_VARINT_BYTES);
    // In halves, since each step on a bigint would allocate.
    let low = Number(BigInt.asUintN(32, value));
    for (let high = Number(BigInt.asUintN(32, value >> 32n)); high > 0; high >>>= 7) {
      this.#buffer[this.#length++] = low | 0x80;
      low = ((low >>> 7) | (high << 25)) >>> 0;
    }
    this.#length = putVarint(this.#buffer, this.#length, low);
  }

  /** Signed or unsigned. */
  fixed32(value: number): void {
    this.#reserve(4);
    this.#length = this.#buffer.writeUInt32LE(value >>> 0, this.#length);
  }

  /** Signed or unsigned. */
  fixed64(value: bigint): void {
    this.#reserve(8);
    this.#length = this.#buffer.writeBigUInt64LE(BigInt.asUintN(64, value), this.#length);
  }

  float(value: number): void {
    this.#reserve(4);
    this.#length = this.#buffer.writeFloatLE(value, this.#length);
  }

  double(value: number): void {
    this.#reserve(8);
    this.#length = this.#buffer.writeDoubleLE(value, this.#length);
  }

  raw(bytes: Uint8Array): void {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  /** Writes part of a string as UTF-8. For short ASCII text a loop beats the call into Node. */
  append(text: string, start: number, end: number): void {
    this.#reserve((end - start) * MAX_BYTES_PER_CHARACTER);
    const buffer = this.#buffer;
    let length = this.#length;
    for (let at = start; at < end; at++) {
      // Strings come here in too many internal forms for V8 to look the method up quickly.
      const code = String.prototype.charCodeAt.call(text, at);
      if (code >= 0x80) {
        length += buffer.write(text.slice(at, end), length);
        break;
      }
      buffer[length++] = code;
    }
    this.#length = length;
  }

  /** Opens a length-delimited field. Pass the result to `end`. */
  begin(field: number): number {
    this.tag(field, WireType.Delimited);
    // One byte for the length, which is enough for most; `end` makes room when it is not.
    return ++this.#length;
  }

  end(start: number): void {
    const size = this.#length - start;
    if (size < 0x80) this.#buffer[start - 1] = size;
    else this.#endLong(start, size);
  }

  #endLong(start: number, size: number): void {
    const extra = ((31 - Math.clz32(size)) / 7) | 0;
    this.#reserve(extra);
    this.#buffer.copyWithin(start + extra, start, this.#length);
    this.#length += extra;
    putVarint(this.#buffer, start - 1, size);
  }

  /** Like `end`, but takes the field back if it is empty. Only for fields numbered below 16, whose tag is one byte. */
  endUnlessEmpty(start: number): void {
    if (this.#length === start) this.#length -= 2;
    else this.end(start);
  }

  /** Part of a list as a packed field, numbered below 16. Source info is mostly these. */
  packedField(field: number, values: Int32Array, from: number, to: number): void {
    this.#reserve(2 + (to - from) * MAX_VARINT_BYTES);
    const buffer = this.#buffer;
    const start = this.#length + 2;
    buffer[start - 2] = (field << 3) | WireType.Delimited;
    let length = start;
    for (let index = from; index < to; index++) {
      const value = values[index] as number;
      if (value < 0x80) buffer[length++] = value;
      else length = putVarint(buffer, length, value);
    }
    this.#length = length;
    this.end(start);
  }

  int32Field(field: number, value: number): void {
    this.tag(field, WireType.Varint);
    this.int32(value);
  }

  boolField(field: number, value: boolean): void {
    this.int32Field(field, value ? 1 : 0);
  }

  stringField(field: number, value: string): void {
    const start = this.begin(field);
    this.append(value, 0, value.length);
    this.end(start);
  }

  bytesField(field: number, value: Uint8Array): void {
    this.tag(field, WireType.Delimited);
    this.uint32(value.length);
    this.raw(value);
  }

  #reserve(bytes: number): void {
    if (this.#length + bytes > this.#buffer.length) this.#grow(bytes);
  }

  #grow(bytes: number): void {
    const grown = Buffer.allocUnsafe(2 * (this.#length + bytes));
    this.#buffer.copy(grown, 0, 0, this.#length);
    this.#buffer = grown;
  }
}

function putVarint(buffer: Buffer, offset: number, value: number): number {
  let at = offset;
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) buffer[at++] = rest | 0x80;
  buffer[at] = rest;
  return at + 1;
}
