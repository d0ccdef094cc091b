// The fields that we use of pluginrpc.v1 and buf.plugin.check.v1.
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { BOOL, BYTES, type FieldType, INT, message, repeated, STRING } from "../../system/util/declare-message.js";

export const SERVICE = "buf.plugin.check.v1";

const PACKED_INTS: FieldType<number[]> = {
  wireType: WireType.LengthDelimited,
  empty: () => [],
  read(reader: BinaryReader, numbers: number[]): number[] {
    for (const packed = new BinaryReader(reader.bytes()); packed.pos < packed.len; ) numbers.push(packed.int32());
    return numbers;
  },
  write(writer, number, numbers): void {
    if (numbers.length === 0) return;
    writer.tag(number, WireType.LengthDelimited).fork();
    for (const each of numbers) writer.int32(each);
    writer.join();
  },
};

export const SPEC = message({ procedures: [1, repeated(message({ path: [1, STRING], args: [2, repeated(STRING)] }))] });

/** Wraps a request or a response. Only a response has an error. */
export const ENVELOPE = message({
  any: [1, message({ typeUrl: [1, STRING], value: [2, BYTES] })],
  error: [2, message({ code: [1, INT], message: [2, STRING] })],
});

export const PAGE_REQUEST = message({ pageSize: [1, INT], pageToken: [2, STRING] });

export const RULE = message({
  id: [1, STRING],
  categoryIds: [2, repeated(STRING)],
  isDefault: [3, BOOL],
  purpose: [4, STRING],
  type: [5, INT],
  isDeprecated: [6, BOOL],
  replacementIds: [7, repeated(STRING)],
});
export const RULE_TYPES = { lint: 1, breaking: 2 } as const;

export const CATEGORY = message({ id: [1, STRING], isDeprecated: [3, BOOL], replacementIds: [4, repeated(STRING)] });

/** A FileDescriptor after its first field, which is the file's FileDescriptorProto. */
export const FILE_FACTS = message({
  isImport: [2, BOOL],
  isSyntaxUnspecified: [3, BOOL],
  unusedDependency: [4, PACKED_INTS],
});

export const CHECK_REQUEST = message({
  files: [1, repeated(BYTES)],
  againstFiles: [2, repeated(BYTES)],
  options: [3, repeated(message({ key: [1, STRING], value: [2, BYTES] }))],
  ruleIds: [4, repeated(STRING)],
});

export const LOCATION = message({ fileName: [1, STRING], path: [2, PACKED_INTS], unpackedPath: [2, repeated(INT)] });
const ANNOTATION = message({
  ruleId: [1, STRING],
  message: [2, STRING],
  location: [3, LOCATION],
  againstLocation: [4, LOCATION],
});
export const CHECK_RESPONSE = message({ annotations: [1, repeated(ANNOTATION)] });
