import { expect, test } from "vitest";
import { WELL_KNOWN_TYPES } from "../../src/generated/well-known-types.js";
import { compileFiles } from "../support/compile.js";
import { errorsIn, filesOf } from "../support/schemas.js";

const DESCRIPTOR = "google/protobuf/descriptor.proto";
const REEXPORT = '@b.proto 3|import public "c.proto"; @c.proto 3|message C {}';

test.each([
  ['3|import public "b.proto"; import weak "c.proto"; @b.proto 3| @c.proto 3|', ["c.proto"]],
  [`3|import "b.proto"; message M { C c = 1; } ${REEXPORT}`, []],
  [`3|import "b.proto"; import "c.proto"; message M { C c = 1; } ${REEXPORT}`, ["b.proto"]],
  [`24|import "b.proto"; import option "c.proto"; message M { C c = 1; } ${REEXPORT}`, ["c.proto"]],
  ['24|import option "b.proto"; option (x) = 1; @b.proto 3D|extend *File { int32 x = 5000; }', []],
  ['3D|option java_package = "a";', [DESCRIPTOR]],
  [
    '3D|import "google/protobuf/any.proto"; import "c.proto"; extend *File { google.protobuf.Any o = 5000; } option (o) = {[type.googleapis.com/C] {}}; @c.proto 3|message C {}',
    [],
  ],
])("unused imports of %s", (line, unused) => {
  const { schema, diagnostics } = compileFiles(filesOf(line));
  expect(diagnostics).toEqual([]);
  const { imports } = schema.files.find(({ path }) => path === "a.proto");
  expect(imports.filter(({ isUnused }) => isUnused).map(({ path }) => path)).toEqual(unused);
});

test("every well-known type compiles", () => {
  expect(errorsIn({}, [...WELL_KNOWN_TYPES.keys()])).toEqual([]);
});

test("a workspace's descriptor.proto defines the options, imported or not", () => {
  const own = WELL_KNOWN_TYPES.get(DESCRIPTOR).replace("message FileOptions {", "$& optional string mine = 77;");
  expect(errorsIn({ "a.proto": 'option mine = "a";', [DESCRIPTOR]: own })).toEqual([]);
});

test("a partial descriptor.proto is named as the cause", () => {
  expect(errorsIn({ "a.proto": "option deprecated = true;", [DESCRIPTOR]: "package google.protobuf;" })).toEqual([
    "1:1 the workspace's descriptor.proto has no FileOptions, so no option can be set here",
  ]);
});

test("the import to add is found in a file that nothing has loaded", () => {
  const files = filesOf("3|package p; message M { B.C c = 1; } @x/b.proto 3|package p; message B { message C {} }");
  expect(errorsIn(files, ["a.proto"])).toEqual(['4:1 unknown type "B.C"; add: import "x/b.proto";']);
});
