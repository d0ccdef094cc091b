import { expect, test } from "vitest";
import { advanceColumn } from "../../../src/compiler/source/columns.js";

// The widths are buf's.
test.each([
  ["abc", 3],
  ["a\tb\t", 8],
  ["\x01\x7f\r\f", 0],
  ["é±\u00a0ｱ", 4],
  ["e\u0301", 1],
  ["\u200b\u00ad\ufeff\u2028", 0],
  ["日한\u3000", 6],
  ["日\t", 4],
  ["\u1100\u1161", 2],
  ["कि", 2],
  ["\u0600a", 2],
  ["\u2e3a", 3],
  ["😀", 2],
  ["😀\ufe0e", 1],
  ["❤", 1],
  ["❤\ufe0f", 2],
  ["👨‍👩‍👧", 2],
  ["🇩🇪", 2],
  ["1\ufe0f\u20e3", 1],
])("%j is %i columns wide", (text, width) => {
  expect(advanceColumn(text, 0, text.length, 0)).toBe(width);
});
