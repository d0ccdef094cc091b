import { getOption } from "@bufbuild/protobuf";
import { file_buf_validate_validate, predefined } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { expect, test } from "vitest";
import { compileExpression } from "../../../src/lint/protovalidate/cel/compile.js";
import { Declarations } from "../../../src/lint/protovalidate/cel/declarations.js";
import { fieldType, messageType, TIMESTAMP, typeName } from "../../../src/lint/protovalidate/cel/types.js";
import { predefinedSubjectType } from "../../../src/lint/protovalidate/kinds.js";
import { patternProblem } from "../../../src/lint/protovalidate/pattern.js";
import { validatedSchema } from "../../support/protovalidate.js";

const { files } = validatedSchema(`message Order {
  string name = 1; uint32 count = 2; Size size = 3; repeated Order parts = 4; map<string, bytes> notes = 5;
  G.Int32Value limit = 6; G.Any extra = 7; G.Struct data = 8; G.Duration wait = 9; bool in = 10;
}`);
const declarations = new Declarations(files.at(-1));

function compiled(expression, variables = { this: messageType("acme.Order") }) {
  return compileExpression(expression, new Map(Object.entries({ ...variables, now: TIMESTAMP })), declarations);
}

test.each([
  ["this.size == acme.Size.LARGE && this.count > 1.5", "bool"],
  ["this.limit == null ? 0 : this.limit + 1", "int"],
  ["this.parts.filter(part, has(part.name)).map(part, part.count)", "list(uint)"],
  ["this.parts.all(acme, acme.count > 0u)", "bool"],
  ["this.notes.map(key, this.notes[key])", "list(bytes)"],
  ["this.extra.anything + this.data.more", "dyn"],
  ["[] + ['a']", "list(string)"],
  ["[1, 'a']", "list(dyn)"],
  ["now - this.wait", "timestamp"],
  ["acme.Order{name: 'a', limit: 1, wait: null}", "acme.Order"],
  ["google.protobuf.Empty{}", "google.protobuf.Empty"],
  ["this.`in` // the last line", "bool"],
  [String.raw`this.name.matches(r'^\d+$') || this.name == "\u00e9\n//"`, "bool"],
  ["'%s of %.1f%%'.format([this.parts, this.count]) + strings.quote('a')", "string"],
  ["timestamp('2024-02-29T00:00:00.5+01:00') + duration('1h0.5m')", "timestamp"],
])("%s has type %s", (expression, expected) => {
  const { type, problems } = compiled(expression);
  expect([typeName(type), problems]).toEqual([expected, []]);
});

test.each([
  ["this.nmae", 'acme.Order has no field "nmae"; did you mean "name"?'],
  ["this.count == 1", '"==" does not apply to (uint, int)'],
  ["this.name == null", '"==" does not apply to (string, null)'],
  ["this.wait.seconds", "type duration has no fields"],
  ["this.parts.unique()", "there is no method list(acme.Order).unique()"],
  ["this.name.isEmial()", 'there is no function "isEmial"; did you mean "isEmail"?'],
  ["Size.LARGE > 0", '"Size" is not defined'],
  ["this.name && true", "a condition has type string, not bool"],
  ["this.name.all(c, true)", "a macro needs a list or a map, not string"],
  ["acme.Order{name: 1}", 'field "name" has type string, not int'],
  ["has(this)", "has() takes a field, like has(this.name)"],
  ["9223372036854775808", "a number does not fit in an int"],
  ["(this", "it ends too early"],
  ["this.count > 0u;", '";" is not an operator'],
  [String.raw`'\d'`, String.raw`\d is not an escape`],
  ["this.name.matches('(')", '"(" is not an RE2 pattern'],
  ["duration('1d')", '"1d" is not a duration'],
  ["timestamp('2023-02-29T00:00:00Z')", "is not a time"],
  ["'%d'.format([this.name])", 'format() cannot print type string with "%d"'],
  ["'%s %s'.format([1])", "format() has no value for clause 2"],
])("%s is wrong: %s", (expression, problem) => {
  expect(compiled(expression).problems).toEqual([expect.stringContaining(problem)]);
});

test.each([`${"(".repeat(50_000)}1${")".repeat(50_000)}`, `1${" + 1".repeat(2_000)}`])(
  "depth %# is refused",
  (text) => {
    expect(compiled(text).problems).toEqual(["it is nested too deeply"]);
  },
);

test("the CEL of every standard rule compiles", () => {
  const results = file_buf_validate_validate.messages.flatMap(({ typeName: name, fields }) =>
    fields.flatMap((field) =>
      getOption(field, predefined).cel.map(({ expression }) => {
        const rule = fieldType(declarations.field(declarations.message(name), field.name));
        return compiled(expression, { this: predefinedSubjectType(name), rules: messageType(name), rule }).problems;
      }),
    ),
  );
  expect(results.length).toBeGreaterThan(200);
  expect(results.flat()).toEqual([]);
});

test.each(String.raw`(?i)a (?P<n>a) \pL \p{Greek} \p{greek} \p{Letter} \Q(\E [[:alpha:]] a\z {*`.split(" "))(
  "%s is RE2",
  (pattern) => expect(patternProblem(pattern)).toBeUndefined(),
);

test.each(["olditalic", "^OLDITALIC", "Sign_Writing", "l_u", "a n y", "lowercaseletter", "combining-mark", "taiyo"])(
  "the class %s may be spelled so",
  (name) => expect(patternProblem(`[\\p{${name}}]`)).toBeUndefined(),
);

test.each(String.raw`\p{grek} \p{Unknown} \p{_} (?=a) (?<!a) (a)\1 a{1001} \u0041 \p{Emoji} a++ [^]`.split(" "))(
  "%s is not RE2",
  (pattern) => expect(patternProblem(pattern)).toEqual(expect.any(String)),
);
