import { expect, test } from "vitest";
import { findingsOf } from "../../support/lint.js";

/** `a1>b1` is a file of package `a` that imports one of package `b`. Files named with `_` have no package. */
function cycles(edges, targets = undefined) {
  const files = {};
  for (const [from, to] of edges.split(" ").map((edge) => edge.split(">"))) {
    for (const name of [from, to]) files[`${name}.proto`] ??= name[0] === "_" ? "" : `package ${name[0]};`;
    files[`${from}.proto`] += `import "${to}.proto";`;
  }
  const findings = findingsOf("PACKAGE_NO_IMPORT_CYCLE", files, { targets });
  return findings.map(({ message }) => /: (.*)\.$/.exec(message)[1].replaceAll(" -> ", ""));
}

test.each([
  ["a1>a2 a2>b1 b1>c1 a1>c1", []],
  ["a1>b1 b2>a2", ["aba", "bab"]],
  ["a1>b1 a3>b1 b1>a2", ["aba", "aba", "bab"]],
  ["x1>a1 a1>b1 b1>a2 b1>y1 y1>z1", ["aba", "bab"]],
  ["a1>b1 b1>c1 c1>b2 c2>a2", ["abca", "bcb", "cbc", "cabc"]],
  ["a1>_1 _1>a2", []],
])("%s has the cycles %j", (edges, expected) => {
  expect(cycles(edges)).toEqual(expected);
});

test("a cycle may run through imported files, but not through files that no target reaches", () => {
  expect(cycles("a1>b1 b1>a2", ["a1.proto"])).toEqual(["aba"]);
  expect(cycles("a1>b1 b2>a2", ["a1.proto", "a2.proto"])).toEqual([]);
});
