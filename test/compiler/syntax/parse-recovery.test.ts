import { expect, test } from "vitest";
import { errorsIn } from "../../support/schemas.js";

const errorsOf = (text) => errorsIn({ "a.proto": `syntax = "proto2";\n${text}` });

test.each([
  ["message A\n optional A a = 1;\n optional A b = 2;\n}", '3:2 expected "{", found "optional"'],
  ["message A {\n optional A a = 1;\nmessage B {\n optional C c = 1;\n}", '2:11 this "{" is never closed'],
  ["enum E {\n A = 1;\nmessage B {}\nmessage C {}", '4:9 expected "=" and the value\'s number, found "B"'],
  ["message A { optional A a = 1 }\n optional A b = 2;\n}", '2:30 expected ";", found "}"'],
  ["message A {}\n}\nmessage B {}}", '3:1 this "}" closes nothing'],
  ["message A {\n optional A a = 1\n optional A b = 2;\n}", '4:2 missing ";" at the end of the statement on line 3'],
  ["message A { optional A a ; 1; }", '2:26 expected "=" and the field\'s number, found ";"'],
  ["message A { optional string = 1; }", '2:13 "optional" must be followed by both a type and a name'],
  ["message A { optinal A a = 1; }", '2:13 expected a label or a type, found "optinal"; did you mean "optional"?'],
  [
    "mesage A {}\nmessage B { optional A a = 1; }",
    '2:1 expected a top-level statement such as "message", found "mesage"; did you mean "message"?',
  ],
  ["import b.proto;\nmessage A { optional B b = 1; }", '2:8 expected a file\'s path in quotes, found "b"'],
  ['import "b.proto";\nmessage A { optional B b = 1; }', '2:1 cannot find the imported file "b.proto"'],
  [
    'import "google/protobuf/emty.proto";',
    '2:1 cannot find the imported file "google/protobuf/emty.proto"; did you mean "google/protobuf/empty.proto"?',
  ],
  ["option go_package = “a”;", '2:21 “ is a curly quote; a string needs straight quotes (")'],
  ["message\u00a0A {}", "2:8 U+00A0 is an invisible character or a special space; use a plain space"],
  ["enum E { A = –1; }", "2:14 – is a typographic dash; use a plain minus sign (-)"],
  ["message Café {}", '2:12 "é" cannot be part of a name, which takes ASCII letters, digits and "_"'],
  ["// a\rmessage A {}\r", "2:1 this comment ends in a bare carriage return; save the file with LF or CRLF line ends"],
])("one mistake is one error: %j", (text, error) => {
  expect(errorsOf(text)).toEqual([error]);
});

test("independent mistakes are all reported, syntax errors first", () => {
  const text = "message A {\n optional B a = 1;\n optional A b = ;\n optional A c = 0;\n}\nenum E { X 1; }";
  expect(errorsOf(text).map((error) => error.split(":")[0])).toEqual(["4", "7", "3", "5"]);
});

test("a missing brace does not hide an earlier mistake", () => {
  expect(errorsOf("message A {\n optional A b = ;\n optional A c = 2;\n")).toHaveLength(2);
});
