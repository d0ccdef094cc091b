// A check plugin's options, as the buf.plugin.option.v1 messages that plugins and registries take.
import { Failure } from "../system/failure.js";
import {
  BIG_INT,
  BOOL,
  BYTES,
  DOUBLE,
  message,
  repeated,
  STRING,
  type ValueOf,
} from "../system/util/declare-message.js";

/** One field is set. The items of a list are such messages in turn. */
export const OptionValue = message({
  boolValue: [1, BOOL],
  int64Value: [2, BIG_INT],
  doubleValue: [3, DOUBLE],
  stringValue: [4, STRING],
  bytesValue: [5, BYTES],
  listValue: [6, message({ values: [1, repeated(BYTES)] })],
});

/** Its value is an `OptionValue`. */
export const Option = message({ key: [1, STRING], value: [2, BYTES] });
export type EncodedOption = ValueOf<typeof Option>;

/** Bytes, which only a registry's policy can give. */
export class OptionBytes {
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }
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
  if (typeof value === "boolean") return OptionValue.encode({ boolValue: value });
  if (typeof value === "number") return OptionValue.encode({ doubleValue: value });
  if (typeof value === "string") return OptionValue.encode({ stringValue: value });
  if (value instanceof OptionBytes) return OptionValue.encode({ bytesValue: value.bytes });
  if (typeof value === "bigint") {
    if (BigInt.asIntN(64, value) !== value) throw refusal("does not fit in 64 bits");
    return OptionValue.encode({ int64Value: value });
  }
  if (!Array.isArray(value)) throw refusal("must be text, a number, true or a list of those");
  if (value.some((item) => typeof item !== typeof value[0])) throw refusal("lists values of different types");
  return OptionValue.encode({ listValue: { values: value.map((item) => encodeValue(item, refusal)) } });
}
