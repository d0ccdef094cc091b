import { describe, expect, test } from "vitest";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { commentText } from "../../../src/compiler/syntax/comment-text.js";
import { commentsBefore } from "../../../src/compiler/syntax/comments.js";
import { parse } from "../../../src/compiler/syntax/parse.js";

/** The comments of a gap that is put in place of `@`. */
function attribute(template, gap) {
  const text = template.replace("@", gap);
  const { tree } = parse(new SourceFile("a.proto", text));
  const token = tree.tokens.starts.indexOf(template.indexOf("@") + gap.length);
  const { trailing, detached, leading } = commentsBefore(tree, token);
  return {
    trailing: trailing && commentText(text, trailing),
    detached: detached.length > 0 ? detached.map((paragraph) => commentText(text, paragraph)) : undefined,
    leading: leading && commentText(text, leading),
  };
}

// The expected values are buf's.
describe("between two declarations", () => {
  const template = "message M { int32 a = 1;@int32 b = 2; }";

  const cases = [
    ["\n", {}],
    [" //a\n", { trailing: "a" }],
    ["\n//a\n", { leading: "a\n" }],
    [" //a\n//b\n  //c\n", { trailing: "a", leading: "b\nc\n" }],
    ["\n//a\n//b\n\n", { trailing: "a\nb\n" }],
    ["\n\n//a\n\n", { detached: ["a\n"] }],
    ["\n//a\n\n//b\n\n//c\n", { trailing: "a\n", detached: ["b\n"], leading: "c\n" }],
    [" //a\n//b\n\n", { trailing: "a" }],
    [" /*a*/ ", {}],
    [" /*a*/\n", { leading: "a" }],
    [" /*a*/ //b\n", { trailing: "a", leading: "b" }],
    ["\n/*a*/\n/*b*/\n/*c*/\n", { trailing: "a", detached: ["b"], leading: "c" }],
    ["\n\n//a\n/*b*/", {}],
    ["\n\n//a\n\n/*b*/ ", { detached: ["a\n", "b"] }],
    ["\n///a \n//\n//\tb /* c */\n", { leading: "/a \n\n\tb /* c */\n" }],
    ["\n/**\n   * a\n\t*b\n   c\n\n  ** d // e\n   */\n", { leading: "*\n a\nb\nc\n\n* d // e\n" }],
    ["\n/*a\n **/\n", { leading: "a\n" }],
    ["\n/*a\n\f\u00a0*b*/\n", { leading: "a\nb" }],
    ["\n/*/ a */\n", { leading: "/ a " }],
  ];

  test.each(cases)("%j", (gap, expected) => {
    expect(attribute(template, gap)).toEqual(expected);
  });

  test.each(cases)("%j with CRLF", (gap, expected) => {
    expect(attribute(template, gap.replaceAll("\n", "\r\n"))).toEqual(expected);
  });
});

test.each([
  ["@message M {}", " //a\n//b\n", { leading: "a\nb\n" }],
  ["@message M {}", "//a\n\n//b\n", { detached: ["a\n"], leading: "b\n" }],
  ["message M {@int32 a = 1; }", " //a\n//b\n\n", { trailing: "a", detached: ["b\n"] }],
  ["message M { int32 a = 1;@}", "\n/*a*/ ", { trailing: "a" }],
  ['syntax = "proto3";@', " //a", {}],
])("in %j, %j", (template, gap, expected) => {
  expect(attribute(template, gap)).toEqual(expected);
});
