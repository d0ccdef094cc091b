import { compileFiles } from "./compile.js";

const HEADERS = {
  2: 'syntax = "proto2";',
  3: 'syntax = "proto3";',
  23: 'edition = "2023";',
  24: 'edition = "2024";',
  26: 'edition = "2026";',
};

/**
 * Expands one line into files, with a line for each statement. The first file is a.proto, and ` @b.proto ` starts
 * another. A file that begins `3|` or `23|` has that syntax or edition; `3D|` also imports descriptor.proto.
 * `extend *File` is short for `extend google.protobuf.FileOptions`.
 */
export function filesOf(line) {
  const parts = ` @a.proto ${line}`.split(/ @(\S+\.proto) /);
  const files = {};
  for (let index = 1; index < parts.length; index += 2) {
    files[parts[index]] = parts[index + 1]
      .replace(/^(\d+)(D?)\| ?/, (_, version, withDescriptor) =>
        withDescriptor ? `${HEADERS[version]} import "google/protobuf/descriptor.proto"; ` : `${HEADERS[version]} `,
      )
      .replace(/extend \*(\w+)/g, "extend google.protobuf.$1Options")
      .replace(/([;{}]) /g, "$1\n");
  }
  return files;
}

/** The valid and the invalid reading of a line that holds `«valid¦invalid»`. */
export function readingsOf(line) {
  return ["$1", "$2"].map((choice) => line.replace(/«(.*?)¦(.*?)»/gs, choice));
}

/** Each error as `line:column message`, after its path unless that is a.proto. */
export function errorsIn(files, targets = Object.keys(files)) {
  return compileFiles(files, targets).diagnostics.map(
    ({ path, span, message }) =>
      `${path === "a.proto" ? "" : `${path}:`}${span?.startLine}:${span?.startColumn} ${message}`,
  );
}
