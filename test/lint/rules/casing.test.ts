import { expect, test } from "vitest";
import { findingsOf, flagged } from "../../support/lint.js";

test.each([
  ["FIELD_LOWER_SNAKE_CASE", "message M { optional int32 _a = 1; map<int32, int32> aB = 2; }", ["_a", "aB"]],
  ["FIELD_LOWER_SNAKE_CASE", "message M { extensions 1; } extend M { optional int32 Ext = 1; }", ["Ext"]],
  ["FIELD_LOWER_SNAKE_CASE", "message M { optional group FooBar = 1 {} }", []],
  ["MESSAGE_PASCAL_CASE", "message M { optional group Foo_bar = 1 {} map<int32, int32> a_1 = 2; }", ["Foo_bar"]],
  ["ONEOF_LOWER_SNAKE_CASE", 'syntax = "proto3"; message M { optional int32 a = 1; oneof _b { bool c = 2; } }', ["_b"]],
  ["ENUM_PASCAL_CASE", "enum HTTP2Code { A = 0; } message M { enum e { B = 0; } }", ["e"]],
  ["ENUM_VALUE_UPPER_SNAKE_CASE", "enum E { A_1B = 0; A__B = 1; Ab = 2; }", ["A__B", "Ab"]],
])("%s in %s", (rule, text, expected) => {
  expect(flagged(rule, text)).toEqual(expected);
});

test("what is no identifier is not suggested", () => {
  const [finding] = findingsOf("MESSAGE_PASCAL_CASE", "message _1 {}");
  expect(finding.message).toBe('Message "_1" should be PascalCase and start with a letter.');
});
