// Options that the well-known files declare as extensions. An image without its imports holds them only as bytes.
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Edition } from "../compiler/schema/descriptor-enums.js";
import type { Definition, Element, MessageValue } from "../compiler/schema/model.js";
import { featureParent } from "../compiler/schema/resolve-features.js";
import { getEnumName, getMessage, getString } from "../compiler/schema/values.js";
import { Failure } from "../system/failure.js";

/** A field of an extension of an options message or a feature set. */
export interface LanguageOption {
  readonly names: readonly [extension: string, field: string];
  readonly numbers: readonly [extension: number, field: number];
  /** The names of its values by number, if it is an enum. Otherwise it is a string. */
  readonly values?: Readonly<Record<number, string>>;
}

interface WireRecord {
  readonly number: number;
  readonly wireType: WireType;
  readonly value: Uint8Array;
  /** With the tag. */
  readonly whole: Uint8Array;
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
export const JAVA_NEST_IN_FILE_CLASS: LanguageOption = {
  names: ["pb.java", "nest_in_file_class"],
  numbers: [1001, 5],
  values: { 1: "NO", 2: "YES", 3: "LEGACY" },
};
export const ENUM_JSON_NAME: LanguageOption = { names: ["pb.enumvalue.json", "string"], numbers: [998, 1] };

export function readOption(options: MessageValue | undefined, option: LanguageOption): string | undefined {
  const extension = getMessage(options, option.names[0]);
  if (extension) return (option.values ? getEnumName : getString)(extension, option.names[1]);
  return options?.unknown && readEncoded(options.unknown, option);
}

/** A language's feature, as an element or the nearest scope around it sets it. */
export function inheritedFeature(element: Definition, feature: LanguageOption): string | undefined {
  if (element.file.edition < Edition.Edition2023) return undefined;
  for (let scope: Element | undefined = element; scope; scope = featureParent(scope)) {
    const value = readOption(getMessage(scope.options, "features"), feature);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The bytes of an extension whose definition an image lacks. Empty when it is not set. */
export function encodedOption(options: MessageValue | undefined, number: number): Buffer {
  const found = options?.unknown ? records(options.unknown).filter((each) => each.number === number) : [];
  return Buffer.concat(found.map(({ whole }) => whole));
}

function readEncoded(unknown: Uint8Array, { numbers, values }: LanguageOption): string | undefined {
  return occurrences(unknown, numbers[0], WireType.LengthDelimited)
    .flatMap((reader) => occurrences(reader.bytes(), numbers[1], values ? WireType.Varint : WireType.LengthDelimited))
    .map((reader) => (values ? values[reader.int32()] : reader.string()))
    .at(-1);
}

/** A reader at each value of one field. */
function occurrences(bytes: Uint8Array, number: number, wireType: WireType): BinaryReader[] {
  return records(bytes)
    .filter((each) => each.number === number && each.wireType === wireType)
    .map(({ value }) => new BinaryReader(value));
}

function records(bytes: Uint8Array): WireRecord[] {
  const found: WireRecord[] = [];
  const reader = new BinaryReader(bytes);
  try {
    while (reader.pos < reader.len) {
      const start = reader.pos;
      const [number, wireType] = reader.tag();
      const value = reader.skip(wireType, number);
      found.push({ number, wireType, value, whole: bytes.subarray(start, reader.pos) });
    }
  } catch {
    throw new Failure("an image is damaged: one of its well-known options cannot be decoded");
  }
  return found;
}
