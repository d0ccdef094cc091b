// Schemas at and past the limits, and large enough to show work that grows faster than its input.
// A row is a name, the exit code of `build`, and a function that gives a.proto or all the files.
import { nested, times } from "../../test/support/text.mjs";

export const MANY = 40_000;
const LONG = 2_000_000;

/** Leaves out the field numbers that are reserved. */
const tag = (index) => 20_000 + index;
const proto2 = (text) => `syntax = "proto2"; package p; import "google/protobuf/descriptor.proto";\n${text}\n`;
const proto3 = (text) => `syntax = "proto3"; package p;\n${text}\n`;
const message = (text) => proto2(`message M {\n${text}\n}`);
const fields = (write, separator) => times(MANY, (i) => `${write(i)} = ${tag(i)};`, separator);
const OPTION =
  "message O { optional O o = 1; repeated int32 n = 2; map<int32, O> m = 3; } extend google.protobuf.FileOptions { optional O o = 5000; }";
const option = (text) => proto2(`${OPTION} ${text}`);
const files = (count, write) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}.proto`, write(i, i + 1 < count)]));
const chain = (count, modifier, used) =>
  files(count, (i, hasNext) =>
    proto3(hasNext ? `import ${modifier} "f${i + 1}.proto"; message M${i} { M${used(i)} m = 1; }` : `message M${i} {}`),
  );

export const SCHEMAS = [
  ["messages 31 deep", 0, () => proto3(nested(31, "message M {", "", "}"))],
  ["messages far too deep", 100, () => proto3(nested(MANY, "message M {", "", "}"))],
  [
    "groups far too deep",
    100,
    () => message(nested(MANY, "oneof o { group G = 1 { extend M { optional group H = 2 {", "", "}}}}")),
  ],
  ["literals 100 deep", 0, () => option(`option (o) = ${nested(99, "{o", "{}", "}")};`)],
  [
    "literals 100 deep under a name of 100 parts",
    0,
    () => option(`option (o)${".o".repeat(99)} = ${nested(99, "{o", "{}", "}")};`),
  ],
  ["literals far too deep", 100, () => option(`option (o) = ${nested(MANY, "{o", "{}", "}")};`)],
  ["lists far too deep", 100, () => option(`option (o) = {n: ${nested(MANY, "[", "", "]")}};`)],
  ["a chain of imports", 0, () => chain(8000, "", (i) => i + 1)],
  ["a chain of public imports", 0, () => chain(3000, "public", () => 2999)],
  [
    "a cycle of packages",
    0,
    () =>
      files(6000, (i) => `syntax = "proto3"; package p${i >> 1}; ${i % 2 ? `import "f${(i + 1) % 6000}.proto";` : ""}`),
  ],
  [
    "many imports",
    0,
    () => ({
      ...files(5000, (i) => proto3(`message M${i} {}`)),
      "a.proto": proto3(times(4999, (i) => `import "f${i}.proto";`)),
    }),
  ],
  ["many missing imports", 100, () => proto3(times(MANY, (i) => `import "f${i}.proto";`))],
  ["a long line", 0, () => message(fields((i) => `/* é */ optional int32 F${i}`, " "))],
  [
    "long names",
    0,
    () =>
      proto3(
        `message ${"aB_".repeat(3000)} { int32 ${"_".repeat(LONG / 10)}A = 1; } enum E { ${"Aa".repeat(LONG / 10)} = 0; }`,
      ),
  ],
  [
    "a long name around many fields",
    0,
    () => proto2(`message ${"M".repeat(9998)} { ${fields((i) => `optional int32 f${i}`)} }`),
  ],
  ["a name far too long", 100, () => proto3(`message ${"M".repeat(LONG)} {}`)],
  ["a type name of many parts", 100, () => message(`optional ${"M.".repeat(LONG / 10)}M m = 1;`)],
  ["a long string", 0, () => proto2(`option java_package = "${"\\n é".repeat(LONG / 4)}";`)],
  ["a string of many pieces", 0, () => proto2(`option java_package = ${'"a" '.repeat(LONG / 10)};`)],
  ["a long default", 0, () => message(`optional bytes b = 1 [default = "${"\\xff".repeat(LONG / 4)}"];`)],
  ["a long number", 0, () => message(`optional double d = 1 [default = 0.${"1".repeat(LONG)}];`)],
  [
    "a long comment",
    0,
    () =>
      proto3(`/*${" ".repeat(LONG / 10)}x\n${" * a\n".repeat(LONG / 10)}*/\nmessage M {} //${" ".repeat(LONG / 10)}x`),
  ],
  ["many comments", 0, () => proto3(`${"// a\n\n".repeat(LONG / 10)} message M { ${"/**/".repeat(LONG / 10)} }`)],
  ["many blank lines and empty statements", 0, () => proto3(`${"\n".repeat(LONG / 10)}${";".repeat(LONG / 10)}`)],
  ["many fields", 0, () => message(fields((i) => `required M f${i}`))],
  ["many fields in a oneof", 0, () => message(`oneof o { ${fields((i) => `M f${i}`)} }`)],
  ["many optional fields", 0, () => proto3(`message M { ${fields((i) => `optional M f${i}`)} }`)],
  ["many maps", 0, () => message(times(MANY / 2, (i) => `map<int32, M> f${i} = ${tag(i)};`))],
  ["many messages", 0, () => proto3(times(MANY, (i) => `message m${i} {}`))],
  ["many values", 0, () => proto3(`enum E { ${times(MANY, (i) => `V${i} = ${i - 1};`)} }`)],
  ["many aliases", 0, () => proto3(`enum E { option allow_alias = true; ${times(MANY, (i) => `V${i} = 0;`)} }`)],
  [
    "many enum defaults",
    0,
    () =>
      message(
        `enum E { ${times(MANY, (i) => `V${i} = ${i};`)} } ${times(MANY, (i) => `optional E f${i} = ${tag(i)} [default = V${i}];`)}`,
      ),
  ],
  [
    "many methods",
    0,
    () => proto3(`message M {} service S { ${times(MANY / 2, (i) => `rpc R${i}(M) returns (M);`)} }`),
  ],
  [
    "many reserved ranges and names",
    0,
    () =>
      message(times(MANY, (i) => `reserved ${tag(2 * i)}; reserved "r${i}"; optional M f${i} = ${tag(2 * i + 1)};`)),
  ],
  [
    "many extensions and ranges",
    0,
    () => message(times(MANY, (i) => `extensions ${tag(2 * i)}; extend M { optional M f${i} = ${tag(2 * i)}; }`)),
  ],
  [
    "many declarations",
    0,
    () =>
      message(
        `extensions 1 to max [${times(MANY / 2, (i) => `declaration = {number: ${tag(i)} full_name: ".p.M.f${i}" type: "bool"}`, ",")}]; extend M { ${times(MANY / 2, (i) => `optional bool f${i} = ${tag(i)};`)} }`,
      ),
  ],
  [
    "many options",
    0,
    () =>
      proto2(
        `extend google.protobuf.FileOptions { ${fields((i) => `optional int32 f${i}`)} } ${times(MANY, (i) => `option (f${i}) = 1;`)}`,
      ),
  ],
  ["many values of one option", 0, () => option(times(MANY, (i) => `option (o).n = ${i};`))],
  [
    "a long list and a large map",
    0,
    () => option(`option (o) = { n: [${times(5 * MANY, String, ",")}] ${times(MANY, (i) => `m { key: ${i} }`)} };`),
  ],
  [
    "a wide literal",
    0,
    () =>
      proto2(
        `message W { ${times(MANY, (i) => `oneof o${i} { int32 f${i} = ${tag(i)}; }`)} } extend google.protobuf.FileOptions { optional W w = 5000; } option (w) = { ${times(MANY, (i) => `f${i}: 1`)} };`,
      ),
  ],
  ["many overlapping ranges", 100, () => message(times(MANY, (i) => `reserved ${i} to max;`))],
  ["many unknown types", 100, () => proto3(times(MANY, (i) => `message M${i} { N${i} n = 1; }`))],
  [
    "many unknown options",
    100,
    () => proto2(times(MANY, (i) => `message M${i} { option (n${i}) = 1; option deprecate${i} = 1; }`)),
  ],
  ["many duplicates", 100, () => message("optional M m = 1;\n".repeat(MANY))],
  ["many syntax errors", 100, () => proto3("message { [ ( é \\ 1x ".repeat(MANY))],
  ["a file past 32 MiB", 1, () => " ".repeat(32 * 2 ** 20 + 1)],
];
