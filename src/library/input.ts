import { isMessage, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import type { InputSource } from "../engine/inputs.js";
import { deserializeImage } from "../image/decode/deserialize.js";
import { cleanPath } from "../system/paths.js";
import { memoryTree } from "../workspace/input/memory-tree.js";
import { packedInput } from "../workspace/input/packed.js";
import { GIVEN_IMAGE } from "../workspace/open/image.js";
import type { Input, InputFiles } from "./types.js";

export async function sourceOf(input: Input): Promise<InputSource> {
  if (typeof input === "string") {
    if (input.includes("\n"))
      throw new TypeError('a string input is a path; give text as { files: { "a.proto": text } }');
    return input || ".";
  }
  if (isMessage(input, FileDescriptorSetSchema)) {
    const bytes = toBinary(FileDescriptorSetSchema, input);
    return deserializeImage(bytes, "binpb", GIVEN_IMAGE);
  }
  const tree = memoryTree(contentsOf(input));
  // The caller looks its files up by the paths that come back, so they keep their slashes on Windows.
  return { ...packedInput(tree, "."), display: (path) => path };
}

function contentsOf(input: InputFiles): Map<string, Uint8Array> {
  const { files, ...others } = input ?? {};
  if (typeof files !== "object" || files === null || Symbol.iterator in files) {
    throw new TypeError('an input must be a path, { files: { "a.proto": text } } or an image');
  }
  const [stray] = Object.keys(others);
  if (stray !== undefined)
    throw new TypeError(`"${stray}" cannot stand beside "files"; options are the second argument`);

  const contents = new Map<string, Uint8Array>();
  for (const [written, content] of Object.entries(files)) {
    const path = cleanPath(written);
    const name = JSON.stringify(written);
    if (path === undefined || path === ".")
      throw new TypeError(`the file ${name} must have a relative path, without ".."`);
    if (contents.has(path)) throw new TypeError(`the file ${name} is given twice`);
    if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
      throw new TypeError(`the file ${name} must be a string or a Uint8Array`);
    }
    contents.set(path, typeof content === "string" ? Buffer.from(content) : content);
  }
  return contents;
}
