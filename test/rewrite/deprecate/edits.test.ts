import { expect, test } from "vitest";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { parse } from "../../../src/compiler/syntax/parse.js";
import { deprecationEdits } from "../../../src/rewrite/deprecate/edits.js";
import { elementsUnder } from "../../../src/rewrite/deprecate/elements.js";
import { editedBytes } from "../../../src/rewrite/fix/apply-edits.js";

const treeOf = (text: string) => parse(new SourceFile("a.proto", text)).tree;

const NAMES = `package a.b;
message M { int32 f = 1; oneof o { int32 g = 2; } optional group G = 3 { message In {} } enum E { V = 0; } }
message MM {} extend M { int32 x = 9; } service S { rpc R(M) returns (M); }`;

test.each([
  ["a", "package M In E MM S R"],
  ["", "package M In E MM S R"],
  ["a.b.M", "M In E"],
  ["a.b.M.f a.b.M.g a.b.x a.b.M.V", "f g V x"],
  ["a.b.M.G", "G In"],
  ["a.b.S.R", "R"],
  ["a.b.M.o a.b.M.o.g a.b.M.E.V a.b.M.In .a a. a.bb b", ""],
])("the prefixes %j name %j", (prefixes, expected) => {
  const elements = elementsUnder(treeOf(NAMES), prefixes.split(" "));
  expect(elements.map((node) => (node.kind === "package" ? "package" : node.name)).join(" ")).toBe(expected);
});

const SET = "option deprecated = true;";

test.each([
  ["M", "message M {}", `message M {\n  ${SET}\n}`],
  ["M", "message M { // a\n\t// b\n\tint32 f = 1;\n}", `message M { // a\n\t${SET}\n\t// b\n\tint32 f = 1;\n}`],
  ["M", "message M {\n  // a\n\n  reserved 1;\n}", `message M {\n  ${SET}\n\n  // a\n\n  reserved 1;\n}`],
  ["M", "message M {\r\n  reserved 1;\r\n}", `message M {\r\n  ${SET}\r\n  reserved 1;\r\n}`],
  ["M", "message M { option deprecated = false; }", `message M { ${SET} }`],
  ["M", `message M { ${SET} }`, `message M { ${SET} }`],
  ["M.f", "message M { int32 f = 1; }", "message M { int32 f = 1 [deprecated = true]; }"],
  ["V", "enum E { V = -1 [(deprecated) = true]; }", "enum E { V = -1 [deprecated = true, (deprecated) = true]; }"],
  ["V", "enum E { V = 0 [\n  a = 1\n]; }", "enum E { V = 0 [\n  deprecated = true,\n  a = 1\n]; }"],
  [
    "S.R",
    "service S {\n  rpc R(A) returns (A); // a\n}",
    `service S {\n  rpc R(A) returns (A) {\n    ${SET}\n  } // a\n}`,
  ],
  ["a", 'package a;\nimport "b"; // c\n', `package a;\nimport "b"; // c\n\n${SET}\n`],
  ["a", "package a;\n\n// c\noption a = 1;", `package a;\n\n${SET}\n// c\noption a = 1;`],
])("deprecating %s in %j", (prefix, before, after) => {
  const tree = treeOf(before);
  const edits = deprecationEdits(tree, elementsUnder(tree, [prefix]), "  ");
  expect(Buffer.from(editedBytes(tree.source, edits)).toString()).toBe(after);
});
