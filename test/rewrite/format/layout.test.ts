import { describe, expect, test } from "vitest";
import { SourceFile } from "../../../src/compiler/source/source-file.js";
import { formatSource } from "../../../src/rewrite/format/format.js";

/** `¶` is a line end. The expected text is without its last one. */
function cases(rows) {
  test.each(rows)("%s", (input, expected) => {
    const formatted = formatSource(new SourceFile("a.proto", input.replaceAll("¶", "\n")), "  ");
    expect(formatted.replaceAll("\n", "¶")).toBe(`${expected}¶`);
  });
}

describe("as buf does", () => {
  cases([
    [
      "message  A{a . b c=1;map< a,b >m=2;reserved 1 to max,3;}",
      "message A {¶  a.b c = 1;¶  map<a, b> m = 2;¶  reserved 1 to max, 3;¶}",
    ],
    ["message A{¶¶¶a b=1;¶¶¶a c=2;¶¶};;", "message A {¶  a b = 1;¶¶  a c = 2;¶}"],
    ["enum E{A=- 1;};message M{;}", "enum E {¶  A = -1;¶}¶message M {}"],
    [
      "service S{rpc F ( stream a )returns( .b );rpc G(a)returns(b){};}",
      "service S {¶  rpc F(stream a) returns (.b);¶  rpc G(a) returns (b) {}¶}",
    ],
    ["message A{optional group G=1[a=1]{a b=2;}}", "message A {¶  optional group G = 1 [a = 1] {¶    a b = 2;¶  }¶}"],
    [
      'option b=1;import "b";message A{}import option "a";import "c";package p;edition="2024";',
      'edition = "2024";¶package p;¶¶import "b";¶import "c";¶import option "a";¶¶option b = 1;¶message A {}',
    ],
    [
      "option (z)=1;option (a).b=1;option z=1;option (a)=2;option (a)=1;",
      "option z = 1;¶option (a) = 2;¶option (a) = 1;¶option (a).b = 1;¶option (z) = 1;",
    ],
    ["option (a)=1;option (q.a)=2;option (b)=3;", "option (a) = 1;¶option (b) = 3;¶option (q.a) = 2;"],
    ['//head¶¶//on b¶import "b"; //after b¶import "a";', '//head¶¶import "a";¶//on b¶import "b"; //after b'],
    [
      'message A{a b=1[c=1];a b=2[c=1,d="x" "y"];}',
      'message A {¶  a b = 1 [c = 1];¶  a b = 2 [¶    c = 1,¶    d =¶      "x"¶      "y"¶  ];¶}',
    ],
    [
      "option a={b:1};option c={d:<e:1>,f:[1,2];g:[]h:[{}]};",
      "option a = {b: 1};¶option c = {¶  d: {e: 1}¶  f: [¶    1,¶    2¶  ]¶  g: []¶  h: [¶    {}¶  ]¶};",
    ],
    ["option a={[x.y/z]{b:1}};", "option a = {¶  [x.y/z]: {b: 1}¶};"],
    ["option a={b:1¶c{}¶¶d{}¶e{}};", "option a = {¶  b: 1¶¶  c: {}¶¶  d: {}¶  e: {}¶};"],
    ['option a="x" //1¶"y" //2¶"z" //3¶;', 'option a =¶  "x" //1¶  "y" //2¶  "z" /*3 */;'],
    ['option a="x" //1¶"y";', 'option a =¶  "x"¶  //1¶  "y";'],
    [
      "message A{ //open¶//above¶a b=1; //after  ¶¶//last¶} //close¶//end",
      "message A { //open¶  //above¶  a b = 1; //after¶¶  //last¶} //close¶//end",
    ],
    ["message A{/*only*/}", "message A {¶  /*only*/¶}"],
    ["message A{a b=1;¶¶//1¶¶//2¶¶}", "message A {¶  a b = 1;¶  //1¶  //2¶}"],
    ["message A{a //1¶b= //2¶1 /*3*/;}", "message A {¶  a /*1 */ b = //2¶  1 /*3*/;¶}"],
    ["message A{a b=1[c=1 //x */ y¶];}", "message A {¶  a b = 1 [c = 1 /*x * / y */];¶}"],
    ["message A{a b=1[ //1¶c=1];}", "message A {¶  a b = 1 [ //1¶    c = 1¶  ];¶}"],
    ["message A{}; //moved¶message B{}", "message A {}¶//moved¶message B {}"],
    ["option a={b:true //1¶c:1 //2¶d:1 /*3*/¶};", "option a = {¶  b: true /*1 */¶  c: 1 //2¶  d: 1¶  /*3*/¶};"],
    [
      "option a={b:[¶/*1*/ 1,¶/*2*/ {c:1 d:2}]};",
      "option a = {¶  b: [¶    /*1*/ 1,¶    /*2*/¶    {¶      c: 1¶      d: 2¶    }¶  ]¶};",
    ],
    [
      "service S{rpc F(stream //1¶a)returns(/*2*/b /*3*/);}",
      "service S {¶  rpc F(¶    stream //1¶    a¶  ) returns (/*2*/b /*3*/);¶}",
    ],
    ["message A{¶/**¶      * a¶ * b¶*/¶a b=1;}", "message A {¶  /**¶   * a¶   * b¶   */¶  a b = 1;¶}"],
    ["message A{¶/* a¶b¶¶    c¶ */¶a b=1;}", "message A {¶  /* a¶     b¶¶         c¶  */¶  a b = 1;¶}"],
    ["//only", "¶//only"],
  ]);
});

describe("unlike buf", () => {
  cases([
    ["option a={b:1 /*c*/, d:2};", "option a = {¶  b: 1¶  /*c*/¶  d: 2¶};"],
    ["option a={b{} /*c*/; d:2};", "option a = {¶  b: {} /*c*/¶  d: 2¶};"],
    [
      "package p; option (r)=1; option (.p.r)=2; option (p.r)=3;",
      "package p;¶¶option (r) = 1;¶option (.p.r) = 2;¶option (p.r) = 3;",
    ],
    ["option (r)={a:1}; option (.r).a=2;", "option (r) = {a: 1};¶option (.r).a = 2;"],
    ["option (r)=1; option ( r )=2;", "option (r) = 1;¶option (r) = 2;"],
  ]);
});

test("white space alone becomes an empty file", () => {
  expect(formatSource(new SourceFile("a.proto", " \n\n"), "  ")).toBe("");
});
