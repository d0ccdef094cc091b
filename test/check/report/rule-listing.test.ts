import { expect, test } from "vitest";
import { formatListing } from "../../../src/check/report/rule-listing.js";
import { entriesOf } from "../../../src/config/rules/catalog.js";

const entries = entriesOf(
  {
    categories: [{ id: "FEW", within: "ALL" }, { id: "EVERY", replacedBy: "ALL" }, { id: "ALL" }],
    defaultCategory: "ALL",
    rules: [
      { id: "ALONE", categories: { v2: [] }, purpose: "Third." },
      { id: "GONE", categories: { v2: [] }, purpose: "Fourth.", replacedBy: ["WIDE"] },
      { id: "WIDE", categories: { v2: ["ALL"] }, purpose: "Second." },
      { id: "X", categories: { v2: ["FEW"] }, purpose: "First." },
      { id: "EARLIER", categories: { v1: ["ALL"] }, purpose: "Absent." },
    ],
  },
  "v2",
);

test("the table goes from the narrowest category to none, without what is deprecated", () => {
  expect(formatListing(entries, { format: "text", includeDeprecated: false }).split("\n")).toEqual([
    "ID     CATEGORIES  DEFAULT  PURPOSE",
    "X      FEW, ALL    *        First.",
    "WIDE   ALL         *        Second.",
    "ALONE                       Third.",
    "",
  ]);
});

test("JSON has a line for each rule", () => {
  const lines = formatListing(entries, { format: "json", includeDeprecated: true }).split("\n");
  expect([lines[1], lines[3]]).toEqual([
    '{"id":"WIDE","categories":["EVERY","ALL"],"default":true,"purpose":"Second.","plugin":"","deprecated":false,"replacements":null}',
    '{"id":"GONE","categories":[],"default":false,"purpose":"Fourth.","plugin":"","deprecated":true,"replacements":["WIDE"]}',
  ]);
});

test("no rules print nothing, not even headings", () => {
  expect(formatListing([], { format: "text", includeDeprecated: false })).toBe("");
});
