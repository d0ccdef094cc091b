import { constants, isUtf8 } from "node:buffer";
import { Failure } from "../../system/failure.js";
import { WireType } from "../wire-writer.js";

/** Of messages and groups within each other: room for the deepest option on the deepest message that compiles. */
const MAX_DEPTH = 250;
const MAX_VARINT_BYTES = 10;

/**
 * Reads the wire format in place. Unlike the library's reader it checks each field's wire type and keeps every read
 * inside the enclosing message, so damage is noticed where it is.
 */
export class WireReader {
  readonly buffer: Buffer;
  position = 0;
  /** Of the field that `next` found. */
  number = 0;
  tagPosition = 0;
  wireType: WireType = WireType.Varint;
  #limit: number;
  #depth = 0;
  #latin1: string | undefined;
  readonly #maxDepth: number;

  constructor(bytes: Uint8Array, maxDepth: number = MAX_DEPTH) {
    this.#maxDepth = maxDepth;
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#limit = bytes.length;
  }

  get hasMore(): boolean {
    return this.position < this.#limit;
  }

  /** Moves to the next field of the current message, if there is one. */
  next(): boolean {
    if (!this.hasMore) return false;
    this.tagPosition = this.position;
    const tag = this.varint();
    this.number = tag >>> 3;
    this.wireType = tag & 7;
    if (this.number === 0) throw this.damaged("a field has the number 0");
    return true;
  }

  /** Like `next`, inside the group with this number. */
  nextInGroup(group: number): boolean {
    if (!this.next()) throw this.damaged("a group has no end");
    if (this.wireType !== WireType.EndGroup) return true;
    if (this.number !== group) throw this.damaged("a group ends with the wrong number");
    return false;
  }

  /** Narrows reading to the current field's content. Pass the result to `leave`. */
  enter(): number {
    const outer = this.#limit;
    this.#limit = this.#contentEnd();
    this.#descend();
    return outer;
  }

  leave(outer: number): void {
    this.position = this.#limit;
    this.#limit = outer;
    this.#depth--;
  }

  /** Calls `read` at each field of the current message or group field. */
  eachField(read: () => void): void {
    if (this.wireType === WireType.StartGroup) {
      this.#descend();
      for (const group = this.number; this.nextInGroup(group); ) read();
      this.#depth--;
    } else {
      const outer = this.enter();
      while (this.next()) read();
      this.leave(outer);
    }
  }

  int32(): number {
    this.#expect(WireType.Varint);
    return this.varint();
  }

  bool(): boolean {
    return this.int32() !== 0;
  }

  /** Adds the values of a repeated field, packed or not, to a list. Without one it only checks them. */
  int32s(values: number[] | undefined): void {
    const end = this.wireType === WireType.Varint ? undefined : this.#contentEnd();
    if (end === this.position) return;
    do {
      const value = this.varint();
      values?.push(value);
    } while (end !== undefined && this.position < end);
    if (end !== undefined && this.position > end) throw this.damaged("a list ends in the middle of a number");
  }

  string(): string {
    const end = this.#contentEnd();
    return this.buffer.toString("utf8", this.advance(end - this.position), end);
  }

  /** For data that is mostly short strings: slicing one string beats a call into Node for each. Reads only ASCII. */
  asciiString(): string | undefined {
    const { buffer, position } = this;
    const length = buffer[position] as number;
    const end = position + 1 + length;
    if (!(length < 0x80 && end <= this.#limit) || buffer.length > constants.MAX_STRING_LENGTH) return undefined;
    for (let at = position + 1; at < end; at++) if ((buffer[at] as number) >= 0x80) return undefined;
    this.#latin1 ??= buffer.toString("latin1");
    this.position = end;
    return this.#latin1.slice(position + 1, end);
  }

  /** Without a copy. */
  bytes(): Buffer {
    const end = this.#contentEnd();
    return this.buffer.subarray(this.advance(end - this.position), end);
  }

  /** Bytes when the text is not UTF-8. */
  stringOrBytes(): string | Buffer {
    const bytes = this.bytes();
    return isUtf8(bytes) ? bytes.toString() : bytes;
  }

  skip(): void {
    if (this.wireType === WireType.Varint) this.varint();
    else if (this.wireType === WireType.Delimited) this.position = this.#contentEnd();
    else if (this.wireType === WireType.Fixed64) this.advance(8);
    else if (this.wireType === WireType.Fixed32) this.advance(4);
    else if (this.wireType === WireType.StartGroup) this.eachField(() => this.skip());
    else throw this.damaged(`field ${this.number} has no valid wire type`);
  }

  /** The low 32 bits, signed. */
  varint(): number {
    // Nearly all are one byte.
    const first = this.buffer[this.position] as number;
    if (first < 0x80 && this.position < this.#limit) {
      this.position++;
      return first;
    }
    let value = 0;
    for (let count = 0; count < MAX_VARINT_BYTES; count++) {
      const byte = this.buffer[this.advance(1)] as number;
      if (count < 5) value |= (byte & 0x7f) << (7 * count);
      if (byte < 0x80) return value;
    }
    throw this.damaged("a number is too long");
  }

  /** Unsigned. */
  varint64(): bigint {
    const start = this.position;
    const low = this.varint() >>> 0;
    // In halves, since each step on a bigint would allocate. The fifth byte has bits of both.
    let high = 0;
    for (let count = 4; start + count < this.position; count++) {
      const bits = (this.buffer[start + count] as number) & 0x7f;
      high |= count === 4 ? bits >> 4 : bits << (7 * count - 32);
    }
    return high === 0 ? BigInt(low) : (BigInt(high >>> 0) << 32n) | BigInt(low);
  }

  /** Steps over some bytes, and tells where they start. */
  advance(count: number): number {
    const start = this.position;
    if (count > this.#limit - start) throw this.damaged("it ends in the middle of a value");
    this.position += count;
    return start;
  }

  damaged(cause: string): Failure {
    return new Failure(`the data is damaged or cut off near byte ${this.position}: ${cause}`);
  }

  #contentEnd(): number {
    this.#expect(WireType.Delimited);
    const start = this.position;
    const length = this.varint();
    const isHuge = length < 0 || (this.position - start >= 5 && (this.buffer[start + 4] as number) > 7);
    if (isHuge || length > this.#limit - this.position) throw this.damaged("a field is longer than what holds it");
    return this.position + length;
  }

  #expect(type: WireType): void {
    if (this.wireType !== type) throw this.damaged(`field ${this.number} has the wrong wire type`);
  }

  #descend(): void {
    if (++this.#depth > this.#maxDepth) throw this.damaged(`messages nest more than ${this.#maxDepth} deep`);
  }
}
