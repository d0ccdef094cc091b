import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { check, using } from "./run-protoc.js";

const DESCRIPTOR = 'import "google/protobuf/descriptor.proto";';
const SHARED = {
  base: "message Base { extensions 10 to 99; } enum E { E_ZERO = 0; }",
  near: 'import public "base.proto";',
  far: 'import public "near.proto";',
  more: 'import "base.proto"; extend Base { optional int32 x = 10; }',
  options: `${DESCRIPTOR} import "google/protobuf/any.proto"; import "base.proto";
    extend google.protobuf.FileOptions {
      optional google.protobuf.Any any = 5000;
      optional Base base = 5001;
      optional int32 source = 5002 [retention = RETENTION_SOURCE];
    }`,
};

// The imports, what uses them, and those that buf's plugin reports.
const CASES: [imports: string[], body: string, unused: string[]][] = [
  [["far", "near", "base"], "message M { optional Base b = 1; }", ["far", "near"]],
  [["far", "near"], "message M { optional Base b = 1; }", ["near"]],
  [["base"], "message M { map<string, E> m = 1; }", []],
  [["base"], "service S { rpc A(Base) returns (Base); }", []],
  [["base", "near"], "extend Base { optional int32 y = 11; }", ["near"]],
  [["weak base", "public more"], "", ["weak base"]],
  [["options", "base", "more"], "option (base) = { [x]: 1 };", ["base"]],
  [["options", "base", "more"], "option (any) = { [type.googleapis.com/Base] { [x]: 1 } };", []],
  [["options", "base"], 'option (any) = { type_url: "x/Base" value: "\\377" };', []],
  [["options"], "option (source) = 1;", ["options"]],
];

test("finds unused imports in protoc's descriptors", () => {
  const line = (name: string) => `import ${name.replace(/\w+$/, '"$&.proto"')};\n`;
  const targets = CASES.map(([imports, body], index) => [
    `t${index}`,
    `package t${index};\n${imports.map(line).join("")}${body}`,
  ]);
  const files = [...Object.entries(SHARED), ...targets].map(([name, text]) => [
    `${name}.proto`,
    `syntax = "proto2"; ${text}`,
  ]);
  const { findings } = check(
    "lint",
    workspace(Object.fromEntries(files)),
    using("IMPORT_USED"),
    ...targets.map(([name]) => `${name}.proto`),
  );
  expect(findings).toEqual(
    CASES.flatMap(([imports, , unused], index) =>
      unused.map((name) => `t${index}.proto:${imports.indexOf(name) + 2}:IMPORT_USED`),
    ),
  );
});

test("never reports an option import", () => {
  const cwd = workspace({
    "a.proto": 'edition = "2024";\nimport "b.proto";\nimport option "c.proto";',
    "b.proto": 'edition = "2024";',
    "c.proto": 'edition = "2024";',
  });
  expect(check("lint", cwd, using("IMPORT_USED"), "a.proto").findings).toEqual(["a.proto:2:IMPORT_USED"]);
});
