import { expect, test } from "vitest";
import { compileFiles, underlined } from "../../support/compile.js";

const P2 = 'syntax = "proto2";\n';
const P3 = 'syntax = "proto3";\n';
const OTHERS = { "dir/b.proto": `${P3}message B {}`, "a.proto": P3, "z.proto": P3 };
const errorsOf = (text, others = {}) => compileFiles({ ...OTHERS, ...others, "m.proto": text }).diagnostics;

test.each([
  ["missing-semicolon", `${P3}message M { int32 a = 1 }`, `${P3}message M { int32 a = 1; }`],
  ["missing-semicolon", `${P3}package p // c\nmessage M {}`, `${P3}package p; // c\nmessage M {}`],
  ["syntax", `${P3}mesage M {}`, `${P3}message M {}`],
  ["field-label", `${P2}message M { int32 a = 1; }`, `${P2}message M { optional int32 a = 1; }`],
  ["field-label", `${P3}message M { required int32 a = 1; }`, `${P3}message M { int32 a = 1; }`],
  ["reserved-name", `${P3}message M { reserved a; }`, `${P3}message M { reserved "a"; }`],
  ["missing-import", `${P3}import public 'b.proto';`, `${P3}import public "dir/b.proto";`],
  ["unknown-name", `${P3}message M { strng a = 1; }`, `${P3}message M { string a = 1; }`],
  ["unknown-name", `${P3}message Pet { Pett a = 1; }`, `${P3}message Pet { Pet a = 1; }`],
  ["unknown-option", `${P3}option go_pakage = "a";`, `${P3}option go_package = "a";`],
  ["option-value", `${P3}option optimize_for = SPED;`, `${P3}option optimize_for = SPEED;`],
])("%s is repaired in %j", (code, broken, repaired) => {
  expect(repairOf(broken)).toEqual([code, repaired]);
  expect(errorsOf(repaired)).toEqual([]);
});

test.each([
  [`${P3}package p; // c\n`, `${P3}package p; // c\n\nimport "dir/b.proto";\n`],
  [
    `${P3}import "a.proto";\r\nimport "z.proto";\r\n`,
    `${P3}import "a.proto";\r\nimport "dir/b.proto";\r\nimport "z.proto";\r\n`,
  ],
  [`${P3}import "z.proto";\n`, `${P3}import "dir/b.proto";\nimport "z.proto";\n`],
  [`${P3}// Of z.\nimport "z.proto";\n`, `${P3}// Of z.\nimport "z.proto";\nimport "dir/b.proto";\n`],
  ["", 'import "dir/b.proto";\n\n'],
])("the missing import is added to %j", (header, repaired) => {
  const body = "message M { optional B b = 1; }";
  expect(repairOf(header + body)).toEqual(["unknown-name", repaired + body]);
});

test("a misspelt custom option keeps its parentheses", () => {
  const header = `${P3}import "google/protobuf/descriptor.proto"; extend google.protobuf.FileOptions { int32 level = 5000; }`;
  expect(repairOf(`${header} option (levl) = 1;`)).toEqual(["unknown-name", `${header} option (level) = 1;`]);
});

test.each([
  ["duplicate-name", "message M {}\nenum M { A = 0; }", "m.proto:3 M"],
  ["duplicate-name", "message B {}", "m.proto:2 B"],
  ["duplicate-name", 'package B;\nimport "dir/b.proto";', "dir/b.proto:2 B"],
  ["duplicate-number", "message M { int32 a = 1;\nint32 b = 1; }", "m.proto:2 1"],
  ["reserved-number", "message M { reserved 1 to 3;\nint32 b = 2; }", "m.proto:2 1 to 3"],
  ["reserved-name", 'message M { reserved "b";\nint32 b = 2; }', 'm.proto:2 "b"'],
])("%s points at the other place in %j", (code, text, place) => {
  const [error] = errorsOf(P3 + text);
  const places = error.related.map(
    ({ source, span }) => `${source.displayPath}:${span.startLine} ${underlined(source, span)}`,
  );
  expect([error.code, ...places]).toEqual([code, place]);
});

function repairOf(text) {
  const [{ code, repair }] = errorsOf(text);
  const [edit] = repair.edits;
  return [code, text.slice(0, edit.start) + edit.text + text.slice(edit.end)];
}
