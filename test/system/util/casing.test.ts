import { expect, test } from "vitest";
import { toLowerSnakeCase, toPascalCase, toUpperSnakeCase } from "../../../src/system/util/casing.js";

test.each([
  ["foo_bar", "foo_bar", "FooBar"],
  ["fooBar", "foo_bar", "FooBar"],
  ["HTTPServer", "http_server", "HTTPServer"],
  ["aBCd", "a_b_cd", "ABCd"],
  ["FOO_BAR", "foo_bar", "FOOBAR"],
  ["_a__b_", "a_b", "AB"],
  ["a1B", "a1b", "A1B"],
  ["A1Bc", "a1_bc", "A1Bc"],
  ["aB1", "a_b1", "AB1"],
  ["ABC1d", "abc1d", "ABC1d"],
  ["a_1", "a_1", "A1"],
  ["a-b.c d", "a_b_c_d", "ABCD"],
  ["__", "", ""],
])("%s is %s and %s", (name, snake, pascal) => {
  expect([toLowerSnakeCase(name), toUpperSnakeCase(name), toPascalCase(name)]).toEqual([
    snake,
    snake.toUpperCase(),
    pascal,
  ]);
});
