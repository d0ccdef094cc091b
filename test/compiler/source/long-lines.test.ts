import { expect, test } from "vitest";
import { regionOfSpan } from "../../../src/check/report/sarif-regions.js";
import { advanceColumn } from "../../../src/compiler/source/columns.js";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { seededPicker } from "../../support/seeded.js";

test("columns along a long line are right in any order, and lead back to their offsets", () => {
  const pick = seededPicker(1);
  const pieces = ["word ", "\t", "e\u0301", "👨‍👩‍👧", "漢".repeat(300)];
  const line = Array.from({ length: 100 }, () => `${pieces[pick(pieces.length)]};`).join("");
  const source = new SourceFile("a.proto", `first\n${line}\nlast`);
  const offsets = [...line.matchAll(/;/g)].map(({ index }) => index);
  for (let round = 0; round < 40; round++) {
    const offset = offsets[pick(offsets.length)];
    const span = source.span(6 + offset, 7 + offset);
    expect(span.startColumn).toBe(advanceColumn(line, 0, offset, 0) + 1);
    expect(regionOfSpan(span, source)).toMatchObject({ startColumn: offset + 1, endColumn: offset + 2 });
  }
});
