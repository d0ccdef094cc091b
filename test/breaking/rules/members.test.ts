import { expect, test } from "vitest";
import { compareTexts, edition, proto3 } from "../../support/breaking.js";

const hints = (before, after) => compareTexts(before, after, { use: ["WIRE"] }).findings.map(({ hint }) => hint);

test.each([
  [proto3, "", 'Add to M: reserved 1; reserved "a";'],
  [edition, "", "Add to M: reserved 1; reserved a;"],
  [proto3, 'reserved "a";', "Add to M: reserved 1;"],
  [proto3, "int32 a = 2;", "Give a the number 1 again; it now has 2."],
])("the hint gives the lines that are missing (%#)", (file, body, advice) => {
  expect(hints(file("message M { int32 a = 1; }"), file(`message M { ${body} }`))).toEqual([
    `Breaks the wire format. ${advice}`,
  ]);
});

test("every alias of a deleted number must be reserved", () => {
  const before = proto3("enum E { option allow_alias = true; Z = 0; A = 1; B = 1; }");
  const after = proto3('enum E { Z = 0; reserved 1; reserved "A"; }');
  expect(compareTexts(before, after, { use: ["WIRE_JSON"] }).findings.map(({ message }) => message)).toEqual([
    'Enum value "E.A" (1) was deleted without reserving "B".',
  ]);
});
