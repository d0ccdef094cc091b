import { expect, test } from "vitest";
import { decodeImage } from "../../../src/image/decode/decode.js";
import { encodeImage } from "../../../src/image/encode.js";
import { compileFiles } from "../../support/compile.js";
import { flaggedIn, VALIDATE_FILES, validatedSchema, validationFindings } from "../../support/protovalidate.js";

/** A field's type and options, with a `!` before an option for each finding that it gets. */
function fieldCases(title, cases) {
  test.each(cases)(`${title}: %s [%s]`, async (type, marked) => {
    const options = marked.split(", ");
    const expected = options.flatMap((option) => [.../^!*/.exec(option)[0]].map(() => option.replace(/^!+/, "")));
    const written = options.map((option) => option.replace(/^!+/, "")).join(", ");
    expect(await flaggedIn(`message Order { ${type} f = 1 [${written}]; }`)).toEqual(expected);
  });
}

fieldCases("type", [
  ["string", "!F.int32.gt = 1, F.int32.lt = 1"],
  ["sint32", "!F.int32.gt = 1"],
  ["Size", "!F.int32.gt = 1"],
  ["G.Int32Value", "F.int32.gt = 1"],
  ["G.Int32Value", "!F.sint32.gt = 1"],
  ["G.Any", 'F.any.in = "a"'],
  ["G.Any", "!F.duration.gt = {}"],
  ["G.Value", "!F.string.len = 1"],
  ["string", "!F.repeated.min_items = 1"],
  ["repeated string", "!F.string.len = 1"],
  ["repeated string", "F.repeated.items.string.len = 1"],
  ["repeated string", "!F.repeated.items.bytes.len = 1"],
  ["repeated string", "!F.map.min_pairs = 1"],
  ["map<int32, string>", "!F.repeated.min_items = 1"],
  ["map<int32, string>", "!F.map.keys.string.len = 1, F.map.values.string.len = 1"],
  ["repeated G.Duration", "!F.repeated.unique = true"],
  ["repeated G.BytesValue", "F.repeated.unique = true"],
]);

fieldCases("bounds", [
  ["int32", "F.int32.gt = 5, F.int32.lt = 1"],
  ["int64", "!F.int64.gt = 1, !F.int64.lte = 1"],
  ["uint32", "!F.uint32.gte = 1, !F.uint32.lte = 1"],
  ["float", "!F.float.gt = 1.00000001, !F.float.lt = 1.00000002"],
  ["double", "!F.double.lt = nan, F.double.in = 1, !F.double.in = nan"],
  ["int32", "!F.int32.const = 1, F.int32.lt = 5"],
  ["G.Duration", "!F.duration.gt = {seconds: 1 nanos: 0}, !F.duration.lt = {seconds: 1}"],
  ["G.Duration", "!F.duration.gt = {seconds: 1 nanos: -1}, !F.duration.lt = {seconds: 9223372037}"],
  ["G.Timestamp", "!F.timestamp.gt = {nanos: -1}, !F.timestamp.lt = {seconds: 253402300800}"],
  ["G.Timestamp", "!F.timestamp.gt_now = true, !F.timestamp.lt_now = true, !F.timestamp.within = {}"],
  ["G.FieldMask", '!F.field_mask.in = "a", F.field_mask.not_in = "a"'],
  ["repeated bool", "!F.repeated.min_items = 2, !F.repeated.max_items = 1"],
  ["map<bool, bool>", "F.map.min_pairs = 1, F.map.max_pairs = 1"],
]);

fieldCases("text", [
  ["string", "F.string.len = 1, !!F.string.min_len = 3, !!F.string.max_len = 2"],
  ["bytes", "!F.bytes.min_len = 2, !F.bytes.max_len = 2"],
  ["string", "!F.string.min_len = 2, !F.string.max_bytes = 1"],
  ["string", "F.string.min_bytes = 4, F.string.max_len = 1"],
  ["string", "!F.string.min_bytes = 5, !F.string.max_len = 1"],
  ["string", 'F.string.prefix = "é", F.string.max_len = 1'],
  ["string", '!F.string.prefix = "é", F.string.max_bytes = 1'],
  ["string", '!F.string.suffix = "abc", F.string.not_contains = "b"'],
  ["string", "!F.string.strict = false"],
  ["bytes", '!F.bytes.pattern = "(?=a)"'],
]);

fieldCases("flags", [
  ["string", "!F.required = true, !F.ignore = IGNORE_IF_ZERO_VALUE"],
  ["optional string", "!F.ignore = IGNORE_IF_ZERO_VALUE"],
  ["optional string", "F.required = true"],
  ["string", "F.ignore = IGNORE_ALWAYS"],
  ["string", "!F.ignore = IGNORE_ALWAYS, F.string.len = 1"],
  ["repeated string", "!F.repeated.items.required = true"],
]);

fieldCases("examples", [
  ["string", 'F.string.min_len = 2, F.string.email = true, !!F.string.example = "a", F.string.example = "a@b.c"'],
  ["float", "F.float.lte = 0.1, F.float.example = 0.1"],
  ["Size", "F.enum.defined_only = true, F.enum.example = 1, !F.enum.example = 2"],
  ["G.UInt64Value", "F.uint64.gt = 1, !F.uint64.example = 0"],
  ["G.Duration", "F.duration.gt = {seconds: 1}, !F.duration.example = {nanos: 1}"],
  ["string", 'F.ignore = IGNORE_IF_ZERO_VALUE, F.string.min_len = 2, F.string.example = ""'],
  ["int32", 'F.cel_expression = "this == acme.Size.LARGE", F.int32.lt = 5, F.int32.example = 1, !F.int32.example = 2'],
  ["int32", '!F.cel_expression = "nothing", F.int32.lt = 5, F.int32.example = 9'],
  ["repeated int32", "F.repeated.min_items = 2, F.repeated.items.int32.gt = 1, !F.repeated.items.int32.example = 1"],
  ["map<string, Size>", "F.map.values.enum.in = 1, !F.map.values.enum.example = 0"],
]);

fieldCases("CEL", [
  ["repeated int32", '!F.cel_expression = "this > 1", F.repeated.items.cel_expression = "this > 1"'],
  ["map<string, int32>", 'F.map.keys.cel_expression = "this", !F.map.values.cel_expression = "this"'],
  ["bool", '!F.cel = {id: "a" expression: "this"}, !F.cel = {id: "a" expression: "this"}'],
  ["bool", '!F.cel = {id: "a b" expression: "this"}, F.cel = {expression: "this"}, !F.cel = {expression: " "}'],
  ["string", '!F.cel = {message: "m" expression: "this"}, F.cel = {message: "m" expression: "dyn(this)"}'],
]);

test.each([
  ["oneof o { string a = 1 [F.required = true]; }", ["F.required = true"]],
  ['M.oneof = {fields: ["a"]}; string a = 1 [F.string.len = 1, F.string.example = ""];', []],
  ["M.oneof = {};", ["M.oneof = {};"]],
  ['M.oneof = {fields: "b"}; string a = 1;', ['M.oneof = {fields: "b"};']],
  ['M.oneof = {fields: ["a", "a"]}; string a = 1;', ['M.oneof = {fields: ["a", "a"]};']],
  ['M = {oneof {fields: "a"} oneof {fields: "a"}}; string a = 1;', ['oneof {fields: "a"}', 'oneof {fields: "a"}']],
  ['M.cel_expression = "this.a == 1"; string a = 1;', ['M.cel_expression = "this.a == 1";']],
  ['\n// buf:lint:ignore PROTOVALIDATE\nM.cel_expression = "1";', []],
])("in a message: %s", async (body, expected) => {
  expect(await flaggedIn(`message Order { ${body} }`)).toEqual(expected);
});

test("extensions and predefined rules", async () => {
  const declarations = `
    extend buf.validate.Int32Rules {
      optional int32 step = 1001 [P.cel = {expression: "this % rule == 0 && !has(rules.const)"}];
      optional string broken = 1002 [P.cel = {expression: "this == rule"}];
    }
    message Order {
      optional int32 a = 1 [F.int32.(step) = 2, F.int32.example = 4, F.int32.example = 3];
      optional int32 b = 2 [F.int32.(broken) = "", F.int32.example = 5];
      extensions 10;
    }
    extend Order { optional int32 c = 10 [F.required = true]; }`;
  expect(await flaggedIn(declarations, "proto2")).toEqual([
    'P.cel = {expression: "this == rule"}',
    "F.int32.example = 3",
    "F.required = true",
  ]);
});

test.each([
  ["F = {required: true int32: {gt: 1 lt: 3}}", ["gt: 1"]],
  ["F = {int32: {}}", ["F = {int32: {}}"]],
  ["F.int32 = {gt: 1}", ["F.int32 = {gt: 1}"]],
  ['F = {cel_expression: ["1", "true"]}', ['cel_expression: ["1", "true"]']],
  ['F = {cel_expression: ["true", "1"]}', ['F = {cel_expression: ["true", "1"]}']],
])("%s is reported at the same place in source and in an image", async (option, expected) => {
  const declarations = `message Order { string f = 1 [${option}]; }`;
  expect(await flaggedIn(declarations)).toEqual(expected);
  const schema = validatedSchema(declarations);
  const places = async (from) => (await validationFindings(from)).map(({ span, message }) => ({ span, message }));
  expect(await places(decodeImage(encodeImage(schema, {})))).toEqual(await places(schema));
});

test("the options may come through a public import", async () => {
  const { schema } = compileFiles({
    ...VALIDATE_FILES,
    "b.proto": 'import public "buf/validate/validate.proto";',
    "a.proto": 'import "b.proto"; message Order { optional int64 f = 1 [(buf.validate.field).int32.gt = 1]; }',
  });
  expect((await validationFindings(schema)).map(({ message }) => message)).toEqual([
    'Field "f" has int32 rules, but it takes int64 rules.',
  ]);
});
