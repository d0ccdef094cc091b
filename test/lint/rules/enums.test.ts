import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test.each([
  ["ENUM_FIRST_VALUE_ZERO", "enum E { A = -1; B = 0; }", ["-1"]],
  ["ENUM_NO_ALLOW_ALIAS", "enum E { option allow_alias = true; A = 0; B = 0; }", ["option allow_alias = true;"]],
  [
    "ENUM_VALUE_PREFIX",
    "enum HTTPCode { HTTP_CODE_A = 0; HTTPCODE_B = 1; HTTP_CODE = 2; }",
    ["HTTPCODE_B", "HTTP_CODE"],
  ],
  ["ENUM_VALUE_PREFIX", "message M { enum Ipv4 { IPV4_A = 0; M_IPV4_B = 1; } }", ["M_IPV4_B"]],
  ["ENUM_ZERO_VALUE_SUFFIX", "enum E { option allow_alias = true; A = 1; B_UNSPECIFIED = 0; C = 0; }", ["C"]],
])("%s in %s", (rule, text, expected) => {
  expect(flagged(rule, text)).toEqual(expected);
});

test("the zero suffix can be set", () => {
  const text = "enum E { E_NONE = 0; } enum F { F_UNSPECIFIED = 0; }";
  expect(flagged("ENUM_ZERO_VALUE_SUFFIX", text, { enumZeroValueSuffix: "_NONE" })).toEqual(["F_UNSPECIFIED"]);
});
