// Options that the well-known files declare as extensions. An image without its imports holds them only as bytes.
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import type { MessageValue } from "../compiler/schema/model.js";
import { getEnumName, getMessage, getString } from "../compiler/schema/values.js";
import { Failure } from "../system/failure.js";

/** A field of an extension of an options message or a feature set. */
export interface LanguageOption {
  readonly names: readonly [extension: string, field: string];
  readonly numbers: readonly [extension: number, field: number];
  /** The names of its values by number, if it is an enum. Otherwise it is a string. */
  readonly values?: Readonly<Record<number, string>>;
}

export const CPP_STRING_TYPE: LanguageOption = {
  names: ["pb.cpp", "string_type"],
  numbers: [1000, 2],
  values: { 1: "VIEW", 2: "CORD", 3: "STRING" },
};
export const JAVA_UTF8_VALIDATION: LanguageOption = {
  names: ["pb.java", "utf8_validation"],
  numbers: [1001, 2],
  values: { 1: "DEFAULT", 2: "VERIFY" },
};
export const ENUM_JSON_NAME: LanguageOption = { names: ["pb.enumvalue.json", "string"], numbers: [998, 1] };

export function readOption(options: MessageValue | undefined, option: LanguageOption): string | undefined {
  const extension = getMessage(options, option.names[0]);
  if (extension) return (option.values ? getEnumName : getString)(extension, option.names[1]);
  return options?.unknown && readEncoded(options.unknown, option);
}

function readEncoded(unknown: Uint8Array, { numbers, values }: LanguageOption): string | undefined {
  return occurrences(unknown, numbers[0], WireType.LengthDelimited)
    .flatMap((reader) => occurrences(reader.bytes(), numbers[1], values ? WireType.Varint : WireType.LengthDelimited))
    .map((reader) => (values ? values[reader.int32()] : reader.string()))
    .at(-1);
}

/** A reader at each value of one field. */
function occurrences(bytes: Uint8Array, number: number, wireType: WireType): BinaryReader[] {
  const found: BinaryReader[] = [];
  const reader = new BinaryReader(bytes);
  try {
    while (reader.pos < reader.len) {
      const [fieldNumber, type] = reader.tag();
      const value = reader.skip(type, fieldNumber);
      if (fieldNumber === number && type === wireType) found.push(new BinaryReader(value));
    }
  } catch {
    throw new Failure("an image is damaged: one of its well-known options cannot be decoded");
  }
  return found;
}
