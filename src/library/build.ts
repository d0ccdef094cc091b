import { fromBinary } from "@bufbuild/protobuf";
import { type FileDescriptorSet, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { BOOLEAN, listOf, TEXT } from "../check/custom/shapes.js";
import { imageOf } from "../engine/image.js";
import { runCall, type Settled } from "./call.js";
import { selectOne } from "./input.js";
import { checkOptions } from "./options.js";
import type { BuildOptions, BuildResult, Input } from "./types.js";

export async function build(input: Input, options: Settled<BuildOptions>): Promise<BuildResult> {
  checkOptions<BuildOptions>(options, {
    asFileDescriptorSet: BOOLEAN,
    excludeImports: BOOLEAN,
    excludeSourceInfo: BOOLEAN,
    excludeSourceRetentionOptions: BOOLEAN,
    types: listOf(TEXT),
  });
  let image: FileDescriptorSet | undefined;
  const result = await runCall(options, async ({ loadOptions }) => {
    const selected = await selectOne(input, loadOptions);
    const encoding = { format: "binpb", compression: "none", useProtoNames: false, useEnumNumbers: false } as const;
    const pieces = await imageOf(selected.compilation, { ...options, encoding, type: options.types ?? [] });
    // The descriptors keep views into the bytes, which must be plain and their own, not part of Node's pool.
    image = pieces && fromBinary(FileDescriptorSetSchema, new Uint8Array(Buffer.concat(pieces)));
    return [];
  });
  return image ? { ...result, ok: true, image } : { ...result, ok: false, image };
}
