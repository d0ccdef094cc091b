// Whether Strop, protoc and buf accept a file among its imports.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBinary, toJson } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { encodeImage } from "../src/image/encode.js";
import { registryOf } from "../src/image/registry.js";
import { compileFiles } from "../test/support/compile.js";

export { mutateToken, oneOf } from "../test/fuzz/mutators.js";
export { seededPicker } from "../test/support/seeded.js";

const PROTOC_OUTPUT = "set.binpb";

/** Each gives the first error, or nothing when it accepts. `folder` holds `files` on disk. */
export function judgesOf({ protoc, buf }, env) {
  const run = ([program, ...flags], args, cwd) => {
    const { status, stdout, stderr, error } = spawnSync(program, [...args, ...flags], { cwd, env, encoding: "utf8" });
    if (error) throw error;
    return status === 0 ? undefined : ((stdout + stderr).split("\n").find((line) => !/warning/i.test(line)) ?? "");
  };
  return {
    strop: ({ files, path }) => compileFiles(files, [path]).diagnostics[0]?.message,
    protoc: ({ folder, path }) => run(protoc, ["-I.", "--retain_options", `-o${PROTOC_OUTPUT}`, path], folder),
    buf: ({ folder, path }) => run(buf, ["build", `--path=${path}`], folder),
  };
}

/** Once Strop and protoc have accepted a file: the first line at which their descriptors differ, as JSON. */
export function differenceIn({ files, folder, path }) {
  const { schema } = compileFiles(files, [path]);
  const ours = encodeImage(schema, { asFileDescriptorSet: true, excludeImports: true, excludeSourceInfo: true });
  const theirs = readFileSync(join(folder, PROTOC_OUTPUT));
  if (theirs.equals(ours)) return undefined;
  try {
    const registry = registryOf(schema);
    const [strop, protoc] = [ours, theirs].map((bytes) => {
      const json = toJson(FileDescriptorSetSchema, fromBinary(FileDescriptorSetSchema, bytes), { registry });
      return JSON.stringify(json, withSortedKeys, 1).split("\n");
    });
    const index = strop.findIndex((line, at) => line !== protoc[at]);
    return index < 0 ? undefined : { strop: strop[index].trim(), protoc: protoc[index]?.trim() };
  } catch (error) {
    return { "cannot compare": error.message };
  }
}

function withSortedKeys(_key, value) {
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
}
