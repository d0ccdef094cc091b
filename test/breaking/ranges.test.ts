import { expect, test } from "vitest";
import { rangesText, uncovered } from "../../src/breaking/ranges.js";

const parse = (text) =>
  text.split(" ").map((range) => ({ start: +range.split("-")[0], end: +range.split("-").at(-1) }));

test.each([
  ["1-9", ""],
  ["6-20 1-5", ""],
  ["1-7 2-3 4", "8"],
  ["20", "3 to 8"],
  ["4-5 7", "3, 6, 8"],
  ["1-3 8-9", "4 to 7"],
])("of 3 to 8, %s leaves %j", (others, expected) => {
  expect(rangesText(uncovered({ start: 3, end: 8 }, parse(others)))).toBe(expected);
});
