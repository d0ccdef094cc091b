import { expect, test } from "vitest";
import { flaggedBreaks, proto3 } from "../../support/breaking.js";

test("a move breaks the file but not the package", () => {
  const [full, empty] = [proto3("message M {}"), proto3("")];
  expect(flaggedBreaks({ "a.proto": full, "b.proto": empty }, { "a.proto": empty, "b.proto": full })).toEqual([
    "MESSAGE_NO_DELETE a.proto",
  ]);
});

test("a nested declaration is reported at the message that is left", () => {
  const before = proto3("message M { message N { message O {} } }");
  expect(flaggedBreaks(before, proto3("message M {}"), { use: ["FILE"] })).toEqual([
    "MESSAGE_NO_DELETE message M {}",
    "MESSAGE_NO_DELETE message M {}",
  ]);
});

test("a file's declarations are matched by their names within it", () => {
  expect(flaggedBreaks("package a; message M {}", "package b; message M {}", { use: ["FILE"] })).toEqual([
    "FILE_SAME_PACKAGE package b;",
  ]);
});

test("a message does not stand in for an enum of its name", () => {
  expect(flaggedBreaks("enum E { A = 0; }", "message E {}")).toEqual(["ENUM_NO_DELETE a.proto"]);
});

test("what went with its file has no place", () => {
  expect(flaggedBreaks({ "a.proto": proto3(""), "b.proto": proto3("service S {}") }, proto3(""))).toEqual([
    "FILE_NO_DELETE nowhere",
    "PACKAGE_SERVICE_NO_DELETE nowhere",
  ]);
});
