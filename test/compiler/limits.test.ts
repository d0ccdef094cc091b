import { expect, test } from "vitest";
import { errorsIn, filesOf } from "../support/schemas.js";
import { times } from "../support/text.mjs";

const errorsOf = (line) => errorsIn(filesOf(line));

test.each(["", "public"])("a chain of 5,000 %s imports builds", (modifier) => {
  const files = { "5000.proto": "message M5000 {}" };
  for (let n = 0; n < 5000; n++)
    files[`${n}.proto`] = `import ${modifier} "${n + 1}.proto"; message M${n} { optional M${n + 1} m = 1; }`;
  expect(errorsIn(files, ["0.proto"])).toEqual([]);
});

test.each([
  [31, (n) => `3|${"message M { ".repeat(n)}${"}".repeat(n)}`, "cannot nest more than 31"],
  [30, (n) => `3|${"message M { ".repeat(n)}map<int32, M> m = 1;${"}".repeat(n)}`, "a map adds one"],
  [
    29,
    (n) => `2|${"message M { ".repeat(n)}optional group G = 1 { map<int32, M> m = 1; }${"}".repeat(n)}`,
    "a map adds one",
  ],
  [
    100,
    (n) =>
      `3D|message M { M m = 1; } extend *File { M o = 5000; } option (o) = ${"{m".repeat(n - 1)}{${"}".repeat(n)};`,
    "cannot nest more than 100",
  ],
  [101, (n) => `3|package ${times(n, () => "a", ".")};`, "at most 511 characters and 101 parts"],
  [10_000, (n) => `3|message ${"M".repeat(n)} {}`, "at most 10000 characters"],
  [10_000, (n) => `3|service ${"S".repeat(n)} {}`, "at most 10000 characters"],
  [1500, (n) => `26|message M { ${times(n, (i) => `M f${i} = ${i};`)} }`, "may have 1500"],
  [1000, (n) => `26|message M { ${times(n, (i) => `oneof o${i} { M f${i} = ${i}; }`)} }`, "may have 1000"],
  [1200, (n) => `26|message M { oneof o { ${times(n, (i) => `M f${i} = ${i};`)} } }`, "may have 1200"],
  [1700, (n) => `26|enum E { ${times(n, (i) => `V${i} = ${i - 1};`)} }`, "may have 1700"],
])("the limit of %i holds exactly", (limit, write, message) => {
  expect(errorsOf(write(limit))).toEqual([]);
  expect(errorsOf(write(limit + 1))).toEqual([expect.stringContaining(message)]);
});

test.each([
  ["cannot nest", `3|${"message M {".repeat(100_000)}`],
  ["cannot nest", `3|option (a) = ${"{a:[".repeat(100_000)}`],
  ["more than 100 parts", `3|option ${times(100_000, () => "a", ".")} = 1;`],
  ["out of range", `2|message M { optional int64 a = 1 [default = ${"9".repeat(1_000_000)}]; }`],
  ["too many ranges", `2|message M { extensions ${times(1000, String, ",")} [${times(1000, () => "(x) = 1", ",")}]; }`],
])("excess is refused once: %s", (message, line) => {
  expect(errorsOf(line)).toEqual([expect.stringContaining(message)]);
});

test("a file past 32 MiB is refused", () => {
  expect(() => errorsIn({ "a.proto": Buffer.alloc(32 * 2 ** 20 + 1, " ") })).toThrow(
    "a.proto: the file is larger than",
  );
});

test.each(["optional Unknown a = 1;", "optional M a = ;"])("errors stop at 500 a file: %s", (field) => {
  expect(errorsOf(`2|${times(2000, (i) => `message M${i} { ${field} }`)}`)).toHaveLength(500);
});

test("long lists of options are still checked", () => {
  const extensions = times(100, (i) => `optional int32 x${i} = ${5000 + i};`);
  const line = `2D|extend *File { ${extensions} } ${times(100, (i) => `option (x${i}) = 1;`)} option (x70) = 2;`;
  expect(errorsOf(line)).toEqual([expect.stringContaining('"x70" is already set')]);
});

test("names that JavaScript objects have are ordinary", () => {
  const line = `3D|package __proto__; message constructor { constructor __proto__ = 1; } enum toString { valueOf = 0; }
    extend *File { constructor hasOwnProperty = 5000; } option (hasOwnProperty) = {__proto__ {}};`;
  expect(errorsOf(line)).toEqual([]);
  expect(errorsOf("3|message M { constructor a = 1; }")).toEqual(['3:1 unknown type "constructor"']);
});
