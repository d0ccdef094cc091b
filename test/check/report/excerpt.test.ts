import { expect, test } from "vitest";
import { Excerpts } from "../../../src/check/report/excerpt.js";
import { SourceFile } from "../../../src/compiler/source/source-file.js";

/** « and » mark the span. */
function cut(marked: string) {
  const source = new SourceFile("a.proto", marked.replace(/[«»]/g, ""));
  const { text, indent, length } = new Excerpts().cut(
    source,
    source.span(marked.indexOf("«"), marked.indexOf("»") - 1),
    30,
  );
  return [text, indent, length];
}

test.each([
  ["a «bc» d", ["a bc d", 2, 2]],
  ["a\t«b»", ["a   b", 4, 1]],
  ["日本 «語»", ["日本 語", 5, 2]],
  ["e\u0301 «b»", ["e\u0301 b", 2, 1]],
  ["a «b {\r\n}»", ["a b {", 2, 3]],
  ["abc«»", ["abc", 3, 1]],
  ["\x1b[2J «b»", ["\\u001b[2J b", 10, 1]],
  [`«b»${"z".repeat(99)}`, [`b${"z".repeat(28)}…`, 0, 1]],
  [`${"a".repeat(999)}«b»${"z".repeat(99)}`, [`…${"a".repeat(10)}b${"z".repeat(17)}…`, 11, 1]],
])("excerpt %#", (marked, expected) => {
  expect(cut(marked)).toEqual(expected);
});

test("excerpts of one line do not depend on those cut before", () => {
  const source = new SourceFile("a.proto", "ab\t日c ".repeat(200));
  const shared = new Excerpts();
  for (const offset of [600, 606, 900, 300, 0]) {
    const span = source.span(offset, offset + 2);
    expect(shared.cut(source, span, 30)).toEqual(new Excerpts().cut(source, span, 30));
  }
});
