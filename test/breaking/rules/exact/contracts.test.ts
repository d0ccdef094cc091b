import { describe, expect, test } from "vitest";
import { annotatedSide } from "../../../support/annotations.js";
import { asImage, verdictOn } from "../../../support/breaking.js";

const judged = (before, after, category = "FILE") =>
  verdictOn(annotatedSide(before), annotatedSide(after), { use: [category], excludeImports: true });
const rpc = (options) => `message Q {} service S { rpc Get(Q) returns (Q) { ${options} } }`;
const route = (rule) => rpc(rule && `option (google.api.http) = { ${rule} };`);

test.each([
  [true, 'get: "/a"', 'post: "/a"'],
  [true, 'get: "/a"', ""],
  [true, 'get: "/a"', 'get: "/a" response_body: "x"'],
  [true, 'get: "/a" additional_bindings { get: "/b" }', 'get: "/a"'],
  [true, 'get: "/{a=**}"', 'get: "/{a}"'],
  [true, 'get: "/{a}/{b}"', 'get: "/{b}/{a}"'],
  [true, 'post: "/{a=**}:run"', 'post: "/{a=**}:start"'],
  [false, "", 'get: "/a"'],
  [false, 'get: "/{a}"', 'get: "/{a=*}"'],
  [false, 'get: "/{a=pens/*}"', 'get: "/{a=*/*}"'],
  [false, 'get: "/{a=pens/*}"', 'get: "/{a=**}"'],
  [false, 'get: "/a"', 'custom { kind: "GET" path: "/a" }'],
])("breaks is %s for the HTTP rule %s becoming %s", (breaks, before, after) => {
  expect(judged(route(before), route(after))).toBe(breaks ? "RPC_SAME_HTTP_BINDINGS" : "quiet");
});

test("the wire alone promises no route", () => {
  expect(judged(route('get: "/a"'), route('get: "/b"'), "WIRE")).toBe("quiet");
});

const behaving = (names) => {
  const options = names?.split(" ").map((name) => `(google.api.field_behavior) = ${name}`);
  return `message M { ${names === undefined ? "" : `string a = 1 ${names && `[${options}]`};`} }`;
};

test.each([
  [true, "", "OUTPUT_ONLY"],
  [true, "REQUIRED", "REQUIRED IMMUTABLE"],
  [true, "OUTPUT_ONLY", ""],
  [true, undefined, "REQUIRED"],
  [false, undefined, "IMMUTABLE"],
  [false, "REQUIRED IMMUTABLE INPUT_ONLY", "OPTIONAL"],
  [false, "OUTPUT_ONLY", "IDENTIFIER"],
])("breaks is %s for the behavior %s becoming %s", (breaks, before, after) => {
  expect(judged(behaving(before), behaving(after))).toBe(breaks ? "FIELD_SAME_BEHAVIOR" : "quiet");
});

const resource = (type, pattern) => `{ type: "${type}" pattern: "${pattern}" }`;
const onMessage = (...args) => `message M { option (google.api.resource) = ${resource(...args)}; }`;
const onFile = (...args) => `option (google.api.resource_definition) = ${resource(...args)}; message M {}`;

test.each([
  ["RESOURCE_SAME_PATTERNS", "FILE", onMessage("x/M", "m/{m}"), onMessage("x/N", "m/{m}")],
  ["RESOURCE_SAME_PATTERNS", "FILE", onMessage("x/M", "m/{m}"), onMessage("x/M", "m/{id}")],
  ["quiet", "WIRE", onMessage("x/M", "m/{m}"), onMessage("x/M", "m/{id}")],
  ["RESOURCE_SAME_PATTERNS", "WIRE", onFile("x/M", "m/{m}"), onFile("x/M", "n/{m}")],
  ["quiet", "FILE", onFile("x/M", "m/{m}"), onMessage("x/M", "m/{m}")],
  ["quiet", "FILE", ...["a,b", "a, b"].map((fields) => rpc(`option (google.api.method_signature) = "${fields}";`))],
])("%s under %s: %s to %s", (verdict, category, before, after) => {
  expect(judged(before, after, category)).toBe(verdict);
});

const VERDICTS = { tighter: "PROTOVALIDATE_NO_TIGHTEN", fine: "quiet", undecided: "undecided" };
const ruled = (type, rules) =>
  `enum E { A = 0; B = 1; } message M { ${type} a = 1 [(buf.validate.field) = { ${rules} }]; }`;
const cel = (expression) => `cel { id: "c" expression: "${expression}" }`;

test.each([
  ["tighter", "int32", "", "int32 { gt: 0 }"],
  ["fine", "int32", "int32 { gt: 0 }", "int32 { gte: 1 }"],
  ["tighter", "double", "double { gt: 0 }", "double { gte: 1 }"],
  ["tighter", "double", "double { gte: 0 }", "double { gte: 0 finite: true }"],
  ["fine", "uint32", "", "uint32 { gte: 0 }"],
  ["fine", "int64", "int64 { in: [1, 2] }", "int64 { gt: 0 lt: 3 }"],
  ["tighter", "int64", "int64 { in: [1, 2] }", "int64 { in: [1, 3] }"],
  ["fine", "int32", "int32 { gt: 10 }", "int32 { gt: 10 lt: 5 }"],
  ["tighter", "int32", "int32 { gt: 10 lt: 5 }", "int32 { gt: 10 }"],
  ["fine", "int32", "int32 { gt: 5 }", "int32 { gt: 5 not_in: [3] }"],
  ["tighter", "int32", "ignore: IGNORE_IF_ZERO_VALUE int32 { gt: 5 }", "int32 { gt: 5 }"],
  ["fine", "int32", "ignore: IGNORE_IF_ZERO_VALUE int32 { lt: 5 }", "int32 { lt: 5 }"],
  ["tighter", "int32", "ignore: IGNORE_ALWAYS int32 { lt: 5 }", "int32 { lt: 5 }"],
  ["fine", "int32", "", "ignore: IGNORE_ALWAYS required: true int32 { lt: 5 }"],
  ["tighter", "bool", "", "bool { const: true }"],
  ["tighter", "E", "", "enum { defined_only: true }"],
  ["fine", "E", "enum { in: [1] }", "enum { defined_only: true }"],
  ["tighter", "google.protobuf.Duration", "duration { lt { seconds: 2 } }", "duration { lt { seconds: 1 nanos: 5 } }"],
  ["tighter", "string", "", "required: true"],
  ["fine", "string", "string { min_len: 1 }", "required: true"],
  ["fine", "string", "required: true", "string { min_len: 1 }"],
  ["tighter", "optional string", "string { min_len: 1 }", "required: true"],
  ["fine", "string", "", "string { min_len: 0 }"],
  ["fine", "string", "string { len: 3 }", "string { min_len: 2 max_bytes: 12 }"],
  ["tighter", "string", "string { max_len: 3 }", "string { max_bytes: 3 }"],
  ["fine", "string", "string { uuid: true }", "string { uuid: true len: 36 }"],
  ["fine", "string", "string { ipv4: true }", "string { ip: true }"],
  ["tighter", "string", "string { ip: true }", "string { ipv4: true }"],
  ["fine", "string", 'string { prefix: "ab" }', 'string { prefix: "a" contains: "b" min_len: 2 }'],
  ["tighter", "string", 'string { prefix: "a" }', 'string { prefix: "ab" }'],
  ["fine", "string", 'string { in: ["a", "b"] }', "string { max_len: 1 }"],
  ["tighter", "string", 'string { in: ["a", "b"] }', 'string { const: "a" }'],
  ["tighter", "bytes", "bytes { max_len: 4 }", "bytes { max_len: 3 }"],
  ["tighter", "string", "", 'string { pattern: "^a" }'],
  ["undecided", "string", 'string { pattern: "^a" }', 'string { pattern: "^b" }'],
  ["undecided", "string", 'string { pattern: "^a*$" }', 'string { pattern: "^a+$" }'],
  ["undecided", "string", 'string { pattern: "^a" }', 'string { prefix: "a" }'],
  ["tighter", "string", 'string { pattern: "^a" max_len: 9 }', 'string { pattern: "^b" max_len: 8 }'],
  ["fine", "string", 'string { pattern: "^a" }', ""],
  ["tighter", "int32", "", cel("this > 1")],
  ["undecided", "string", "string { uri: true }", cel("this.isUri()")],
  ["undecided", "int32", cel("this > 1"), cel("this > 2")],
  ["fine", "int32", cel("this > 1"), 'cel_expression: "this>1"'],
  ["tighter", "repeated string", "", "repeated { unique: true }"],
  ["tighter", "repeated string", "repeated { min_items: 1 }", "repeated { min_items: 2 }"],
  ["tighter", "repeated string", "", "repeated { items { string { email: true } } }"],
  ["fine", "repeated string", "repeated { items { string { email: true } } }", "repeated { items {} }"],
  ["tighter", "map<string, E>", "", "map { values { enum { not_in: [1] } } }"],
])("%s: the rules of a %s go from { %s } to { %s }", (verdict, type, before, after) => {
  expect(judged(ruled(type, before), ruled(type, after))).toBe(VERDICTS[verdict]);
});

const choice = (fields, more = "") => `option (buf.validate.message).oneof = { fields: [${fields}] ${more} };`;
const REQUIRED = "option (buf.validate.oneof).required = true;";
const TWO = "string a = 1; string b = 2;";

test.each([
  ["tighter", "", "string a = 1 [(buf.validate.field).string.min_len = 1];"],
  ["tighter", "", "M a = 1 [(buf.validate.field).required = true];"],
  ["fine", "", "optional string a = 1 [(buf.validate.field).string.min_len = 1];"],
  ["fine", "", 'string a = 1 [(buf.validate.field).string = { max_len: 1 pattern: "^a*$" }];'],
  ["tighter", "oneof k { string a = 1; }", `oneof k { ${REQUIRED} string a = 1; }`],
  ["fine", `oneof k { ${REQUIRED} string a = 1; }`, `oneof k { ${REQUIRED} ${TWO} }`],
  ["tighter", TWO, choice('"a", "b"') + TWO],
  ["fine", "string a = 1;", choice('"a", "b"') + TWO],
  ["tighter", choice('"a", "b"') + TWO, choice('"a", "b"', "required: true") + TWO],
  ["tighter", TWO, `option (buf.validate.message) = { ${cel("this.a != this.b")} }; ${TWO}`],
  ["undecided", "string a = 1;", `option (buf.validate.message) = { ${cel("this.a != this.b")} }; ${TWO}`],
])("%s: a message goes from { %s } to { %s }", (verdict, before, after) => {
  expect(judged(`message M { ${before} }`, `message M { ${after} }`)).toBe(VERDICTS[verdict]);
});

describe("images without their imports", () => {
  const [wide, narrow] = [9, 8].map((most) => annotatedSide(ruled("string", `string { max_len: ${most} }`)));
  const bare = (side) => asImage(side, { excludeImports: true });

  test.each([
    ["fine", () => [bare(wide), wide]],
    ["fine", () => [bare(wide), bare(wide)]],
    ["tighter", () => [bare(wide), narrow]],
    ["tighter", () => [wide, bare(narrow)]],
    ["undecided", () => [bare(wide), bare(narrow)]],
  ])("are read with the other side's definitions: %s, %s", (verdict, sides) => {
    expect(verdictOn(...sides(), { use: ["WIRE"], excludeImports: true })).toBe(VERDICTS[verdict]);
  });
});

test("defined_only rejects a value that leaves its enum", () => {
  const before = ruled("E", "enum { defined_only: true }");
  expect(judged(before, before.replace("B = 1;", "reserved 1;"), "WIRE")).toBe(VERDICTS.tighter);
});
