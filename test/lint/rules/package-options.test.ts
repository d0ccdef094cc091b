import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test.each([
  ["GO_PACKAGE", 'option go_package = "x";', "", ['option go_package = "x";', "b.proto"]],
  ["GO_PACKAGE", 'option go_package = "";', "", []],
  ["GO_PACKAGE", 'option go_package = "x";', "package other;", []],
  [
    "JAVA_MULTIPLE_FILES",
    "option java_multiple_files = false;",
    "",
    ["option java_multiple_files = false;", "b.proto"],
  ],
])("%s with %j and %j", (option, a, b, expected) => {
  expect(flagged(`PACKAGE_SAME_${option}`, { "a.proto": a, "b.proto": b })).toEqual(expected);
});
