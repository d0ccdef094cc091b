// A plugin's options, as buf.plugin.option.v1.Value messages.
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { Failure } from "../../system/failure.js";

const ValueTag = { Bool: 1, Int64: 2, Double: 3, String: 4, List: 6 } as const;
const LIST_VALUES_TAG = 1;

export interface EncodedOption {
  readonly key: string;
  readonly value: Uint8Array;
}

/** Refuses what buf and the plugins' own library refuse. */
export function encodeOptions(options: ReadonlyMap<string, unknown>): EncodedOption[] {
  return [...options].map(([key, value]) => {
    const refusal = (cause: string): Failure => new Failure(`its option ${JSON.stringify(key)} ${cause}`);
    if (!value || (Array.isArray(value) && value.length === 0)) {
      throw refusal("is empty, false or zero, which plugins do not take; leave it out");
    }
    return { key, value: encodeValue(value, refusal) };
  });
}

function encodeValue(value: unknown, refusal: (cause: string) => Failure): Uint8Array {
  const writer = new BinaryWriter();
  if (typeof value === "boolean") writer.tag(ValueTag.Bool, WireType.Varint).bool(value);
  else if (typeof value === "number") writer.tag(ValueTag.Double, WireType.Bit64).double(value);
  else if (typeof value === "string") writer.tag(ValueTag.String, WireType.LengthDelimited).string(value);
  else if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) !== value) throw refusal("does not fit in 64 bits");
    writer.tag(ValueTag.Int64, WireType.Varint).int64(value);
  } else if (Array.isArray(value)) {
    if (value.some((item) => typeof item !== typeof value[0])) throw refusal("lists values of different types");
    writer.tag(ValueTag.List, WireType.LengthDelimited).fork();
    for (const item of value) writer.tag(LIST_VALUES_TAG, WireType.LengthDelimited).bytes(encodeValue(item, refusal));
    writer.join();
  } else throw refusal("must be text, a number, true or a list of those");
  return writer.finish();
}
