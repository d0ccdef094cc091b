import { isMessage, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import {
  type BuildOptions,
  type InputSource,
  type SelectedInput,
  selectInput,
  selectInputs,
} from "../engine/inputs.js";
import { deserializeImage } from "../image/decode/deserialize.js";
import { Failure } from "../system/failure.js";
import { cleanPath } from "../system/paths.js";
import { memoryTree } from "../workspace/input/memory-tree.js";
import { packedInput } from "../workspace/input/packed.js";
import { GIVEN_IMAGE } from "../workspace/open/image.js";
import type { Input, InputFiles } from "./types.js";

/** One for each workspace that the input has files in. */
export async function selectAll(input: Input, options: BuildOptions): Promise<SelectedInput[]> {
  if (isFileList(input)) return input.length === 0 ? [] : selectInputs(checkedFiles(input), options);
  const source = await sourceOf(input);
  return typeof source === "string" ? selectInputs([source], options) : [await selectInput(source, options)];
}

export async function selectOne(input: Input, options: BuildOptions): Promise<SelectedInput> {
  if (!isFileList(input)) return selectInput(await sourceOf(input), options);
  const [only, other] = await selectAll(input, options);
  if (only === undefined) throw new Failure("the list of files has none that is in a module");
  if (other === undefined) return only;
  const [a, b] = [only, other].map(({ targets }) => targets[0]?.displayPath);
  throw new Failure(`${a} and ${b} are in different workspaces; give the files of one at a time`);
}

export function isFileList(input: Input): input is readonly string[] {
  return Array.isArray(input);
}

export function checkedFiles(files: readonly string[]): readonly string[] {
  if (files.every((file) => typeof file === "string" && file.endsWith(".proto"))) return files;
  throw new TypeError("a list as the input must hold the paths of .proto files");
}

export async function sourceOf(input: Exclude<Input, readonly string[]>): Promise<InputSource> {
  if (typeof input === "string") {
    if (input.includes("\n"))
      throw new TypeError('a string input is a path; give text as { files: { "a.proto": text } }');
    return input || ".";
  }
  if (input instanceof Uint8Array) return deserializeImage(input, "binpb", GIVEN_IMAGE);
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
    throw new TypeError('an input must be a path, a list of files, { files: { "a.proto": text } } or an image');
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
