import { bundleSource } from "../../scripts/bundle-source.mjs";
import { nested, times } from "../../test/support/text.mjs";
import { deepAny, deepImage, gzipBomb, record, tarHeader, wrapped, zipBomb, zstdBomb } from "./bytes.mjs";
import { MANY } from "./schemas.mjs";

const { VALIDATE_FILES } = await import(await bundleSource("test/support/protovalidate.ts"));

const SCHEMA = `syntax = "proto3"; import "google/protobuf/any.proto"; import "google/protobuf/struct.proto";
  message M { M m = 1; repeated int32 n = 2; map<string, int32> k = 3; google.protobuf.Any a = 4; google.protobuf.Value v = 5; }`;
const ALIAS_BOMB = `a0: &a0 [x, x]\n${times(40, (i) => `a${i}: &a${i} [*a${i - 1}, *a${i - 1}]`)}\n`;

const config = (name, exit, write) => [
  `a config with ${name}`,
  "build",
  exit,
  () => ({ "a.proto": "", "buf.yaml": `version: v2\n${write()}` }),
];
const image = (name, file, exit, write) => [
  `a ${file} image ${name}`,
  `build a.${file} -o b.json`,
  exit,
  () => ({ [`a.${file}`]: write() }),
];
const archive = (file, write) => [
  `a ${file} that expands to 3 GB`,
  `build a.${file}`,
  1,
  () => ({ [`a.${file}`]: write() }),
];
const message = (name, from, to, exit, write) => [
  `a ${from} message ${name}, to ${to}`,
  `convert --type M --from a.${from} --to b.${to}`,
  exit,
  () => ({ "a.proto": SCHEMA, [`a.${from}`]: write() }),
];
const validated = (name, exit, write) => [
  name,
  "lint --path a.proto",
  exit,
  () => ({
    "buf.yaml": "version: v2\nlint: { use: [PROTOVALIDATE] }",
    ...VALIDATE_FILES,
    "a.proto": `syntax = "proto3"; import "buf/validate/validate.proto"; message M { string s = 1 [(buf.validate.field) = { ${write()} }]; }`,
  }),
];
const cel = (name, exit, write) =>
  validated(`CEL with ${name}`, exit, () => `cel { id: "a" expression: "${write()}" }`);
const plugin = (stream, exit) => [
  `a plugin that floods ${stream}`,
  "generate",
  exit,
  () => ({
    "a.proto": SCHEMA,
    "buf.gen.yaml": JSON.stringify({
      version: "v2",
      plugins: [{ local: ["sh", "-c", `head -c 1000000000 /dev/zero >&${stream === "stdout" ? 1 : 2}`], out: "gen" }],
    }),
  }),
];

export const OTHERS = [
  config("an alias bomb", 1, () => ALIAS_BOMB),
  config("deep brackets", 1, () => `lint: ${nested(MANY, "[", "", "]")}`),
  config("deep blocks", 1, () => `lint:\n  ${"- ".repeat(MANY)}a`),
  config("many aliases", 0, () => `lint:\n  use:\n  - &a BASIC\n${"  - *a\n".repeat(MANY)}`),
  config("many paths", 0, () => `lint:\n  ignore:\n${times(MANY, (i) => `  - a/${i}.proto`)}`),
  config("many unknown keys", 1, () => times(MANY, (i) => `k${i}: 1`)),
  config("many lines without indentation", 1, () => `lint:\n  use: [\n${"BASIC,\n".repeat(MANY)}]`),
  config("30 MB of values", 1, () => `lint: [${"a,".repeat(15e6)}]`),
  image("90 deep", "binpb", 0, () => deepImage(90)),
  ["a binpb image 240 deep", "build a.binpb -o b.binpb", 0, () => ({ "a.binpb": deepImage(240) })],
  image("too deep for text", "binpb", 1, () => deepImage(110)),
  image("far too deep", "binpb", 1, () => deepImage(5000)),
  image("with deep groups", "binpb", 1, () => record(1, record(1, "a.proto"), Buffer.alloc(2 * MANY, "a306", "hex"))),
  image("with a chain of imports", "binpb", 0, () =>
    Buffer.concat(
      Array.from({ length: MANY / 2 }, (_, i) => record(1, record(1, `${i}.proto`), record(3, `${i + 1}.proto`))),
    ),
  ),
  image(
    "far too deep",
    "json",
    1,
    () => `{"file":[{"name":"a.proto","messageType":[${nested(MANY, '{"nestedType":[', "", "]}")}]}]}`,
  ),
  image("far too deep", "txtpb", 1, () => `file { message_type { ${nested(MANY, "nested_type {", "", "}")} } }`),
  image("far too deep", "yaml", 1, () => `file: ${nested(MANY, "[", "", "]")}`),
  image("with an alias bomb", "yaml", 1, () => `${ALIAS_BOMB}file: *a40`),
  image(
    "with a merge bomb",
    "yaml",
    1,
    () => `a0: &a0 {x: 1}\n${times(40, (i) => `a${i}: &a${i} {<<: [*a${i - 1}, *a${i - 1}]}`)}`,
  ),
  image("with 15 million values", "yaml", 1, () => `file: [${"a,".repeat(15e6)}]`),
  image("with many keys", "yaml", 1, () => times(MANY, (i) => `k${i}: 1`)),
  image(
    "with a long string",
    "txtpb",
    0,
    () => `file { name: "a.proto" options { go_package: "${"a\\n".repeat(1e6)}" } }`,
  ),
  archive("binpb.gz", gzipBomb),
  archive("binpb.zst", zstdBomb),
  archive("tar.gz", () => gzipBomb(tarHeader(3e9))),
  archive("zip", zipBomb),
  ...["json", "txtpb", "yaml"].map((to) =>
    message("399 deep", "binpb", to, 0, () => wrapped(399, (inner) => record(1, inner))),
  ),
  ...["json", "yaml"].map((from) => message("399 deep", from, "binpb", 0, () => nested(399, '{"m":', "{}", "}"))),
  message("399 deep", "txtpb", "binpb", 0, () => nested(399, "m{", "", "}")),
  message("far too deep", "binpb", "json", 1, () => wrapped(5000, (inner) => record(1, inner))),
  message("with deep groups", "binpb", "json", 1, () => Buffer.alloc(2 * MANY, "a306", "hex")),
  ...["json", "txtpb"].map((to) => message("with deep Any values", "binpb", to, 1, () => deepAny(5000))),
  ...["json", "yaml"].map((from) => message("far too deep", from, "binpb", 1, () => nested(MANY, '{"m":', "{}", "}"))),
  message("far too deep", "txtpb", "binpb", 1, () => nested(MANY, "m{", "", "}")),
  message("with an alias bomb", "yaml", "binpb", 1, () => ALIAS_BOMB),
  message(
    "with a large map",
    "json",
    "yaml",
    0,
    () => `{"k":{${times(MANY, (i) => `"${i}":1`, ",")}},"n":[${times(5 * MANY, String, ",")}]}`,
  ),
  message("with a large map", "txtpb", "txtpb", 0, () => times(MANY, (i) => `k { key: "${i}" } n: 1`)),
  message("with many unknown fields", "json", "binpb", 0, () => `{${times(MANY, (i) => `"u${i}":1`, ",")}}`),
  message("with a long exponent", "json", "binpb", 1, () => `{"n":[1e999999999, 1${"0".repeat(1e6)}]}`),
  cel("250 calls within each other", 0, () => nested(250, "bool(", "true", ")")),
  cel("far too many parentheses", 100, () => nested(MANY, "(", "true", ")")),
  cel("unclosed brackets", 100, () => "f([{(".repeat(20)),
  cel("nested calls and lists", 0, () => `${nested(40, "dyn([", "1", "])")} == 1`),
  cel("nested conditions and macros", 0, () => nested(40, "true ? [1].all(x, ", "true", ") : false")),
  cel("types that double", 100, () => `[1]${".map(x, {x: x})".repeat(40)}.size() > 0`),
  cel("a sum of 900 terms", 0, () => `1${" + 1".repeat(900)} > 0`),
  cel("a sum of far too many terms", 100, () => `1${" + 1".repeat(MANY)} > 0`),
  cel("many alternatives", 0, () => times(MANY / 4, (i) => `this == '${i}'`, " || ")),
  validated("a deep pattern", 100, () => `string { pattern: "${nested(MANY, "(", "a", ")")}" }`),
  validated("a pattern that backtracks", 100, () => `string { pattern: "^(a+)+$" example: "${"a".repeat(100)}b" }`),
  plugin("stdout", 1),
  plugin("stderr", 0),
];
