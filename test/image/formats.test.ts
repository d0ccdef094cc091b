import { expect, test } from "vitest";
import { imageEncodingOf } from "../../src/image/formats.js";

const encodingOf = (path, options) => imageEncodingOf(path, new Map(Object.entries(options)));

test.each([
  ["image", {}, "binpb", "none"],
  ["json", {}, "binpb", "none"],
  ["out.json/image", {}, "binpb", "none"],
  ["image.yml", {}, "binpb", "none"],
  ["image.txtpb", {}, "txtpb", "none"],
  ["image.v1.yaml", {}, "yaml", "none"],
  ["image.json.gz", {}, "json", "gzip"],
  ["image.bin.zst", {}, "binpb", "zstd"],
  ["image.json.gz", { format: "binpb" }, "binpb", "gzip"],
  ["image.json.gz", { compression: "none" }, "json", "none"],
  ["-", { format: "bin" }, "binpb", "none"],
  ["-", { format: "bingz" }, "binpb", "gzip"],
  ["-", { format: "jsongz", compression: "zstd" }, "json", "zstd"],
])("%s with %j is %s, %s", (path, options, format, compression) => {
  expect(encodingOf(path, options)).toMatchObject({ format, compression });
});

test.each([
  ["image.gz", {}, 'no format comes before ".gz"'],
  ["-", { format: "jsn" }, 'did you mean "json"?'],
  ["-", { compression: "xz" }, '"xz" is not one of none, gzip, zstd'],
  ["a.json", { use_proto_names: "yes" }, '"yes" is not one of true, false'],
  ["a.txtpb", { use_enum_numbers: "true" }, "applies to json and yaml"],
])("%s with %j is refused", (path, options, message) => {
  expect(() => encodingOf(path, options)).toThrow(message);
});
