// Declares the few fields of a message that we use, in place of generated code. The others are skipped when read.
import { BinaryReader, BinaryWriter, WireType } from "@bufbuild/protobuf/wire";

export interface FieldType<Value> {
  readonly wireType: WireType;
  /** What an absent field reads as. */
  empty(): Value;
  read(reader: BinaryReader, earlier: Value): Value;
  write(writer: BinaryWriter, number: number, value: Value): void;
}

export interface MessageType<Value> extends FieldType<Value> {
  encode(value: Sparse<Value>): Uint8Array;
  /** Throws when the bytes are not such a message. */
  decode(bytes: Uint8Array): Value;
}

export type ValueOf<Type> = Type extends FieldType<infer Value> ? Value : never;

/** A value in which any field may be left out. */
export type Sparse<Value> = Value extends Uint8Array | string | number | bigint | boolean
  ? Value
  : Value extends readonly (infer Item)[]
    ? readonly Sparse<Item>[]
    : { readonly [Key in keyof Value]?: Sparse<Value[Key]> | undefined };

export const STRING = scalar<string>(
  WireType.LengthDelimited,
  "",
  (r) => r.string(),
  (w, value) => w.string(value),
);
export const BYTES = scalar<Uint8Array>(
  WireType.LengthDelimited,
  new Uint8Array(),
  (r) => r.bytes(),
  (w, value) => w.bytes(value),
);
export const BOOL = scalar<boolean>(
  WireType.Varint,
  false,
  (r) => r.bool(),
  (w, value) => w.bool(value),
);
/** An enum, or an integer of any width. */
export const INT = scalar<number>(
  WireType.Varint,
  0,
  (r) => Number(r.int64()),
  (w, value) => w.int64(value),
);
export const BIG_INT = scalar<bigint>(
  WireType.Varint,
  0n,
  (r) => BigInt(r.int64()),
  (w, value) => w.int64(value),
);
export const DOUBLE = scalar<number>(
  WireType.Bit64,
  0,
  (r) => r.double(),
  (w, value) => w.double(value),
);

/** Not packed, so not for numbers. */
export function repeated<Item>(item: FieldType<Item>): FieldType<Item[]> {
  return {
    wireType: item.wireType,
    empty: () => [],
    read(reader: BinaryReader, items: Item[]): Item[] {
      items.push(item.read(reader, item.empty()));
      return items;
    },
    write(writer: BinaryWriter, number: number, items: Item[]): void {
      for (const each of items) item.write(writer, number, each);
    },
  };
}

/** Each field is its number and its type. Whatever is given is written, even an empty value. */
export function message<Fields extends Record<string, readonly [number, FieldType<unknown>]>>(
  fields: Fields,
): MessageType<{ [Key in keyof Fields]: ValueOf<Fields[Key][1]> }> {
  type Value = { [Key in keyof Fields]: ValueOf<Fields[Key][1]> };
  const declared = Object.entries(fields).map(([name, [number, type]]) => ({ name, number, type }));
  const empty = (): Value => Object.fromEntries(declared.map(({ name, type }) => [name, type.empty()])) as Value;

  function encode(value: unknown): Uint8Array {
    const writer = new BinaryWriter();
    for (const { name, number, type } of declared) {
      const given = (value as Record<string, unknown>)[name];
      if (given !== undefined) type.write(writer, number, given);
    }
    return writer.finish();
  }

  function decode(bytes: Uint8Array): Value {
    const value: Record<string, unknown> = empty();
    for (const reader = new BinaryReader(bytes); reader.pos < reader.len; ) {
      const [number, wireType] = reader.tag();
      const field = declared.find((each) => each.number === number && each.type.wireType === wireType);
      if (field) value[field.name] = field.type.read(reader, value[field.name]);
      else reader.skip(wireType, number);
    }
    return value as Value;
  }

  return {
    wireType: WireType.LengthDelimited,
    empty,
    encode,
    decode,
    read: (reader) => decode(reader.bytes()),
    write: (writer, number, value) => void writer.tag(number, WireType.LengthDelimited).bytes(encode(value)),
  };
}

function scalar<Value>(
  wireType: WireType,
  empty: Value,
  read: (reader: BinaryReader) => Value,
  write: (writer: BinaryWriter, value: Value) => void,
): FieldType<Value> {
  return {
    wireType,
    empty: () => empty,
    read,
    write: (writer, number, value) => write(writer.tag(number, wireType), value),
  };
}
