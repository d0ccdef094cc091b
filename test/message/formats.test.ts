import { describe, expect, test } from "vitest";
import { convert } from "./support.js";

const FORMATS = ["binpb", "json", "txtpb", "yaml"];

describe.each(FORMATS)("through %s", (format) => {
  test.each([
    '{"someName":"é\\n\\"","i":"-9223372036854775808","u":"18446744073709551615"}',
    '{"f":0.1,"d":["NaN","Infinity","-Infinity",-0,1e+21,5e-324],"b":"AP/+","e":7}',
    '{"m":{"10":1,"9":2,"__proto__":3},"im":{"-5":{"small":1},"9":{},"10":{}}}',
    '{"sub":{"sub":{}},"one":0,"g":{"x":1}}',
    '{"any":{"@type":"example.com/t.M","i":"9007199254740993","f":0.3,"[t.big]":"1"}}',
    '{"any":{"@type":"a/google.protobuf.Any","value":{"@type":"b/google.protobuf.Duration","value":"-0.500s"}}}',
    '{"time":"2024-02-29T12:00:00.000000001Z","struct":{"a":[null,true,"1",1.5,{}]},"wrapped":"0","mask":"a.bC,d"}',
    '{"[t.big]":"9007199254740993","[t.more]":[{"f":0.1}]}',
    JSON.stringify({
      list: ["", "null", "~", "yes", "1", "a: b", " x", "a\nb\n", " a\n", "a\n\n", "\x7f\u2028", "\t#"],
    }),
  ])("%s survives", async (json) => {
    expect(await convert(await convert(json, "json", format), format, "json")).toBe(json);
  });
});

test.each([
  [
    "json",
    '{"i":9007199254740993,"u":1.8446744073709551615e19}',
    '{"i":"9007199254740993","u":"18446744073709551615"}',
  ],
  ["json", '{"some_name":"x","small":"1e2","sub":null,"b":"AP_-"}', '{"someName":"x","b":"AP/+","small":100}'],
  ["json", '\ufeff{"wrapped":9007199254740993}', '{"wrapped":"9007199254740993"}'],
  ["yaml", "i: 9007199254740993\nu: 0x10\nsmall: 1Ki", '{"i":"9007199254740993","u":"16","small":1024}'],
  [
    "yaml",
    "some_name: 12.50\nd: [.nan, -inf]\n[t.big]: 1_0",
    '{"someName":"12.50","d":["NaN","-Infinity"],"[t.big]":"10"}',
  ],
  ["yaml", "duration: 1h30m\ntime: {seconds: 1}", '{"time":"1970-01-01T00:00:01Z","duration":"5400s"}'],
  ["yaml", "struct: {a: 9007199254740993, b: .5, c: ~}", '{"struct":{"a":"9007199254740993","b":0.5,"c":null}}'],
  ["yaml", "# nothing", "{}"],
  ["txtpb", "im: [{key: 1 value <small: -1>}] G {x: 1} # end", '{"im":{"1":{"small":-1}},"g":{"x":1}}'],
  [
    "json",
    '{"im":{"01":{},"+2":{}},"time":"1960-01-01T00:00:00.01-08:30"}',
    '{"im":{"1":{},"2":{}},"time":"1960-01-01T08:30:00.010Z"}',
  ],
  [
    "txtpb",
    String.raw`some_name: "a\303" '\251' i: - 0x10, u: 017; f: 1.5f d: [] e: 1`,
    '{"someName":"aé","i":"-16","u":"15","f":1.5,"e":"B"}',
  ],
  ["binpb", "520208015202100258019a0100", '{"sub":{"i":"1","u":"2"},"two":""}'],
  ["binpb", "42050a0161100142050a016110024200", '{"m":{"":0,"a":2}}'],
  ["binpb", "a80101a80102", '{"small":2}'],
  ["binpb", "1801a80101", '{"small":1}'],
])("reads %s %s", async (format, text, json) => {
  expect(await convert(text, format, "json")).toBe(json);
});

test.each([
  ["json", "", "in:1:1: expected a JSON value, found the end"],
  ["json", '{\n "small": 2147483648}', "in:2:11: expected an integer that fits int32, found 2147483648"],
  ["json", '{"u":-1}', "fits uint64"],
  ["json", '{"i":1.5}', "fits int64"],
  ["json", '{"f":1e39}', "fits float"],
  ["json", '{"someName":"a","some_name":"b"}', 'in:1:17: field t.M.some_name is already set by "someName"'],
  ["json", '{"one":1,"two":"a"}', 'oneof t.M.choice is already set by "one"'],
  ["json", '{"m":{"a":1,"a":2}}', 'the key "a" is given twice'],
  ["json", '{"smal":1}', 'in:1:2: t.M has no field "smal"; did you mean "small"?'],
  ["json", '{"e":"C"}', 't.E has no value "C"'],
  ["json", '{"duration":"1sx"}', "expected a duration"],
  ["json", '{"time":"2023-02-29T00:00:00Z"}', "expected a time"],
  ["json", '{"any":{"@type":"a/b"}}', 'the schema has no message for "a/b"'],
  ["json", '{"sub":'.repeat(5000), "levels deep"],
  ["json", '{"small":null,"i":1,"small":1}', 'field t.M.small is already set by "small"'],
  ["json", '{"im":{"1e2":{}}}', "expected an integer for a key"],
  ["json", '{"mask":"a,,b"}', "expected paths in lowerCamelCase"],
  ["json", '{"nope":["\\q"]}', "in:1:10: this string is not closed"],
  ["txtpb", "small: 0 small: 1", "in:1:10: field t.M.small is already set"],
  ["txtpb", 'one: 1 two: ""', "oneof t.M.choice is already set"],
  ["txtpb", 'b: "\\q"', "in:1:5: "],
  ["binpb", "720a08ffffffffffffffff7f", "outside the years 1 to 9999"],
  ["json", '{"sub":{"[t.more]":[{},{"i":"x"}]}}', /^in:1:29: expected an integer/],
  ["binpb", "aa060108", /^in: not a valid t.M/],
  ["yaml", "small: 1\n---\nsmall: 2", "in:2:1: a second document"],
  ["yaml", "sub: &a {}\nim: {1: *a}", "in:2:9: a message cannot use aliases"],
  ["txtpb", 'sub {\n  small: "x"\n}', "in:2:10: expected an integer"],
  ["txtpb", "21: 1", "in:1:1: a field needs its name"],
  ["txtpb", "sub {", 'in:1:6: expected a field or "}", found the end'],
  ["binpb", "52010801", "in: not a valid t.M"],
  ["binpb", "2a03010203", "near byte 2: it ends in the middle of a value"],
])("refuses %s %#", async (format, text, message) => {
  await expect(convert(text, format, "json")).rejects.toThrow(message);
});

test.each(FORMATS)("%s needs required fields", async (format) => {
  const empty = format === "json" ? "{}" : "";
  await expect(convert(empty, format, "txtpb", { type: "t.Strict" })).rejects.toThrow("t.Strict.r is not set");
});

test.each([
  ["json", '{"nope":[1],"sub":{"nope":1},"small":1}'],
  ["txtpb", "nope: [1] sub { nope { a: 1 } } small: 1"],
])("%s can leave out unknown fields, and reports each once", async (format, text) => {
  const heard = [];
  expect(await convert(text, format, "json", { onUnknown: (line) => heard.push(line) })).toBe('{"sub":{},"small":1}');
  expect(heard).toEqual([expect.stringContaining('t.M has no field "nope"')]);
});

test.each([
  ["extensions, fields, oneofs, then unknown fields", "f807055801a80101a00601", "a00601a801015801f80705"],
  ["map entries by key", "42050a0162100142050a01611002", "42050a0161100242050a01621001"],
  ["a field of another wire type", "1801a80101", "a801011801"],
  ["a string that is not UTF-8", "1a01ff", "1a01ff"],
])("binpb keeps %s", async (_name, input, output) => {
  expect(await convert(input, "binpb", "binpb")).toBe(output);
});

test.each([
  String.raw`some_name: "\xffé\x01"`,
  "f: 1.6777216e+07",
  "d: 123456\nd: 1e-05\nd: 0.0001\nd: -0",
  'any: {\n  type_url: "a/t.Absent"\n  value: "x"\n}',
])("txtpb is written as buf writes it: %s", async (text) => {
  expect(await convert(await convert(text, "txtpb", "binpb"), "binpb", "txtpb")).toBe(`${text}\n`);
});

test("JSON is refused where it would change a string", async () => {
  await expect(convert("1a01ff", "binpb", "json")).rejects.toThrow("t.M.some_name is not UTF-8");
});

test("writes names and numbers on request, and YAML in the order of the fields", async () => {
  const json = '{"someName":"no","e":"B","g":{},"[t.big]":"1"}';
  const options = { useProtoNames: true, useEnumNumbers: true };
  expect(await convert(json, "json", "json", options)).toBe('{"some_name":"no","e":1,"G":{},"[t.big]":"1"}');
  expect(await convert(json, "json", "yaml")).toBe(`someName: "no"\ne: B\ng: {}\n'[t.big]': "1"\n`);
});
