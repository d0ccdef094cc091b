import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test.each([
  ["// Text.\nmessage M {}", 0],
  ["/* Text. */\nmessage M {}", 0],
  ["// buf:lint:ignore OTHER\n// Text.\nmessage M {}", 0],
  ["// buf:lint:ignore OTHER\nmessage M {}", 1],
  ["//\n// \nmessage M {}", 1],
  ["// Set apart.\n\nmessage M {}", 1],
  ["message M { // Trailing.\n}", 1],
])("%j has %i findings", (text, count) => {
  expect(flagged("COMMENT_MESSAGE", text)).toHaveLength(count);
});

test.each([
  ["COMMENT_FIELD", "message M { map<int32, int32> a = 1; optional group G = 2 {} }", ["map<int32, int32> a = 1;"]],
  [
    "COMMENT_MESSAGE",
    "// M.\nmessage M { map<int32, int32> a = 1; optional group G = 2 {} }",
    ["optional group G = 2 {}"],
  ],
  ["COMMENT_ONEOF", 'syntax = "proto3"; message M { optional int32 a = 1; }', []],
])("%s asks once for what is written in %j", (rule, text, expected) => {
  expect(flagged(rule, text)).toEqual(expected);
});
