// Each reader turns a run's output into a list of lines, which must be the same for Strop and buf.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBinary, toJsonString } from "@bufbuild/protobuf";
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";

/** Place and rule ID. The wording is each tool's own. */
export const findings = {
  noun: "findings",
  read(folder) {
    const lines = readFileSync(join(folder, "stdout"), "utf8").split("\n").filter(Boolean);
    return lines
      .map((line) => JSON.parse(line))
      .map((f) => `${f.path}:${f.start_line}:${f.start_column}-${f.end_line}:${f.end_column} ${f.type}`)
      .sort();
  },
};

/** A file and a line each. */
export const references = {
  noun: "references",
  read: (folder) => readFileSync(join(folder, "stdout"), "utf8").split("\n").filter(Boolean).sort(),
};

/** Each file's descriptor and declarations' locations. Custom options have many valid encodings, and are left out. */
export const image = {
  noun: "files",
  read(folder) {
    const reader = new BinaryReader(readFileSync(join(folder, "image.binpb")));
    const files = [];
    while (reader.pos < reader.len) {
      reader.tag();
      const file = fromBinary(FileDescriptorProtoSchema, reader.bytes(), { readUnknownFields: false });
      files.push(`${file.name} ${digestOf(file)}`);
    }
    return files;
  },
};

function digestOf({ sourceCodeInfo, ...descriptor }) {
  // buf and protoc differ in the order of locations, and in those of whole `reserved` statements. Every declaration,
  // and so every doc comment, has a path of even length.
  const locations = (sourceCodeInfo?.location ?? [])
    .filter(({ path }) => path.length % 2 === 0)
    .map((location) => JSON.stringify(location))
    .sort();
  const text = [toJsonString(FileDescriptorProtoSchema, descriptor), ...locations].join("\n");
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** Every byte of every file with an ending. */
function filesEndingIn(ending) {
  return {
    noun: "files",
    read(folder) {
      const digest = (path) =>
        createHash("sha256")
          .update(readFileSync(join(folder, path)))
          .digest("hex");
      const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(ending));
      return paths.sort().map((path) => `${path} ${digest(path)}`);
    },
  };
}

export const generatedCode = filesEndingIn(".ts");
export const convertedMessage = (format) => ({ ...filesEndingIn(`.${format}`), noun: "message" });
export const formattedSchemas = filesEndingIn(".proto");

/** Undefined when the two agree. */
export function firstDifference(ours, theirs) {
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    if (ours[index] !== theirs[index]) return `Strop has ${ours[index]} where buf has ${theirs[index]}`;
  }
  return undefined;
}
