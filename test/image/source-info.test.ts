import { expect, test } from "vitest";
import { descriptorOf, descriptorsOf, schemaOf } from "./support.js";

/** Each location as its path, its text and its comments. */
function locationsOf(text, options = {}) {
  const lines = text.split("\n");
  return descriptorOf(text, options).sourceCodeInfo.location.map(
    ({ path, span, leadingComments, trailingComments }) => {
      const written = span.length === 3 ? lines[span[0]].slice(span[1], span[2]) : "…";
      const comments = [
        leadingComments && `<${leadingComments.trim()}`,
        trailingComments && `>${trailingComments.trim()}`,
      ];
      return [path.join("."), written, ...comments.filter(Boolean)].join(" ");
    },
  );
}

const OPTIONS = `import "google/protobuf/descriptor.proto";
extend google.protobuf.FileOptions {
  optional O o = 1000;
  repeated O many = 1001;
  optional int32 source = 1002 [retention = RETENTION_SOURCE];
}
message O { optional int32 a = 1; repeated int32 r = 2; optional O m = 3; }
`;
const fileOptionsOf = (text, options) => locationsOf(OPTIONS + text, options).filter((line) => line.startsWith("8"));

// The expected locations, and their order, are buf's.
test("sorts locations by span, and gives a group's comments to its message", () => {
  expect(locationsOf("message M { // t\n// l\noptional group G = 1 {}\n}")).toEqual([
    " …",
    "4.0 … >t",
    "4.0.1 M",
    "4.0.2.0.4 optional",
    "4.0.2.0 optional group G = 1 {}",
    "4.0.3.0 optional group G = 1 {} <l",
    "4.0.2.0.6 group",
    "4.0.2.0.1 G",
    "4.0.3.0.1 G",
    "4.0.2.0.3 1",
  ]);
});

test.each([
  ['import weak "google/protobuf/any.proto";', ['3.0 import weak "google/protobuf/any.proto";', "11.0 weak"]],
  ["message M { reserved 1, 2 to 3; }", ["4.0.9 reserved 1, 2 to 3;", "4.0.9.0.2 1", "4.0.9.1 2 to 3", "4.0.9.1.2 3"]],
  ['enum E { A = -1; reserved "B"; }', ["5.0.2.0.2 -1", '5.0.5 reserved "B";', '5.0.5.0 "B"']],
  [
    'message M { optional int32 a = 1 [default = 2, json_name = "b"]; }',
    ["4.0.2.0.7 default = 2", '4.0.2.0.10 json_name = "b"'],
  ],
  [
    "message M { extensions 1; }\n// l\nextend M { optional M a = 1; }",
    ["7 extend M { optional M a = 1; } <l", "7.0.2 M"],
  ],
  [
    "message M {} service S { rpc R(M) returns (stream M); // t\n}",
    ["6.0.2.0 rpc R(M) returns (stream M); >t", "6.0.2.0.6 stream"],
  ],
])("locates the parts of %j", (text, expected) => {
  expect(locationsOf(text)).toEqual(expect.arrayContaining(expected));
});

test("locates the fields of a literal, counting a list as one item", () => {
  expect(fileOptionsOf("// l\noption (o) = { r: [1, 2] m { a: 1 } r: 3 };")).toEqual([
    "8 option (o) = { r: [1, 2] m { a: 1 } r: 3 };",
    "8.1000 option (o) = { r: [1, 2] m { a: 1 } r: 3 };",
    "8.1000.2.0 r: [1, 2]",
    "8.1000.3.1 a: 1",
    "8.1000.2.1 r: 3",
  ]);
});

test("does not enter the items of a repeated option", () => {
  expect(fileOptionsOf("// l\noption (many) = { a: 1 };\noption (o).m.a = 1;")).toEqual([
    "8 option (many) = { a: 1 };",
    "8.1001.0 option (many) = { a: 1 }; <l",
    "8 option (o).m.a = 1;",
    "8.1000.3.1 option (o).m.a = 1;",
  ]);
});

test("drops the locations of source-retention options with them", () => {
  const options = { excludeSourceRetentionOptions: true };
  expect(fileOptionsOf("option (source) = 1;", options)).toEqual([]);
  expect(fileOptionsOf("option (source) = 1; option (o).a = 1;", options).slice(1)).toEqual([
    "8 option (o).a = 1;",
    "8.1000.1 option (o).a = 1;",
  ]);
});

test("gives an empty file one empty location", () => {
  expect(descriptorOf("// nothing\n").sourceCodeInfo.location).toMatchObject([{ path: [], span: [0, 0, 0] }]);
});

test("counts columns in terminal cells", () => {
  expect(descriptorOf("\n\t/*日本*/message M {}").sourceCodeInfo.location[1].span).toEqual([1, 12, 24]);
});

test("gives a CRLF file the source info of the LF file", () => {
  const text = "// d\n\n/* l\n * m\n */\nmessage M { // t\n  // a\n  // é\n  optional int32 a = 1;\n}\n";
  expect(descriptorOf(text.replaceAll("\n", "\r\n"))).toEqual(descriptorOf(text));
});

test("follows the schema when elements have been removed", () => {
  const [file] = schemaOf({ "a.proto": "message A {}\nmessage B {}" }).files;
  const [{ sourceCodeInfo }] = descriptorsOf({ files: [{ ...file, messages: file.messages.slice(1) }] });
  expect(sourceCodeInfo.location[1]).toMatchObject({ path: [4, 0], span: [1, 0, 12] });
});

test("copies the source info of a file that has no tree", () => {
  const [file] = schemaOf({ "a.proto": "" }).files;
  const sourceInfo = Buffer.from("0a051203010203", "hex");
  const [{ sourceCodeInfo }] = descriptorsOf({
    files: [{ ...file, tree: undefined, sourceInfo: { bytes: sourceInfo } }],
  });
  expect(sourceCodeInfo.location).toMatchObject([{ span: [1, 2, 3] }]);
});

test("puts the file's own location first", () => {
  expect(locationsOf("package a;\nmessage M {}").slice(0, 2)).toEqual([" …", "2 package a;"]);
});

test("locates only the first reserved statement of each kind", () => {
  const locations = locationsOf('message M { reserved 1; reserved "a"; reserved 2; reserved "b"; }');
  expect(locations.filter((line) => line.includes("reserved") && !line.includes("message"))).toEqual([
    "4.0.9 reserved 1;",
    '4.0.10 reserved "a";',
  ]);
});

test("notes a missing syntax line and unused imports", () => {
  const [{ no, data }] = descriptorOf('import "google/protobuf/any.proto";').sourceCodeInfo.$unknown;
  expect([no, Buffer.from(data).toString("hex")]).toEqual([536_000_000, "0510011a0100"]);
});

test("notes an unused option import too", () => {
  const [{ data }] = descriptorOf('edition = "2024"; import option "google/protobuf/any.proto";').sourceCodeInfo
    .$unknown;
  expect(Buffer.from(data).toString("hex")).toBe("031a0100");
});

test("orders spans with one start by their numbers in turn", () => {
  expect(locationsOf("message M { optional\nM m = 1; }").slice(3, 5)).toEqual(["4.0.2.0 …", "4.0.2.0.4 optional"]);
});
