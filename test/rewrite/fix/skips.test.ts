import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { bufYaml, expectFixes, UNSAFE } from "./support.js";

const RULES =
  "MESSAGE_PASCAL_CASE, FIELD_LOWER_SNAKE_CASE, ENUM_VALUE_UPPER_SNAKE_CASE, PACKAGE_LOWER_SNAKE_CASE, " +
  "FILE_LOWER_SNAKE_CASE, RPC_REQUEST_STANDARD_NAME";

test.each([
  ["message item {} message Item {} message «other|Other» {}", '"Item" would collide with the message "Item"'],
  ["message «a_b|AB» {} message a_B {}", '"AB" would collide'],
  ['message M { reserved "a_b"; optional int32 aB = 1; }', '"a_b" is reserved'],
  ['enum E { reserved "RED"; red = 0; }', '"RED" is reserved'],
  ["message M { optional group A_ = 1 {} optional int32 a = 2; }", "takes its name from its group"],
  [
    "message Item {} message M { message item {} optional Item a = 1; optional int32 «aB|a_b» = 2; }",
    'the name at a.proto:1:54 would no longer mean "Item"',
  ],
  ["message item {} message M { message Item {} optional item a = 1; }", 'would no longer mean "item"'],
  ['syntax = "proto3"; message M { int32 A_b = 1; int32 c = 2 [json_name = "aB"]; }', "would not compile"],
  [
    {
      "a.proto": "package p; message Item {}",
      "b.proto": "package p.q; message item {}",
      "c.proto": 'import public "b.proto";',
      "d.proto": 'package p.q.r; import "a.proto"; import "c.proto"; message M { optional Item i = 1; }',
    },
    'would no longer mean "p.Item"',
  ],
  [{ "a.proto": "package P; message M {}", "b.proto": "package p; message M {}" }, "would not compile"],
  [{ "aB.proto": "", "a_b.proto": "" }, 'would collide with the file "a_b.proto"'],
  [{ "aB.proto": "", "buf.gen.yaml": "# paths: [aB.proto]" }, "buf.gen.yaml names the file"],
  [
    { "buf.yaml": bufYaml(RULES, "  ignore: [b.proto]"), "a.proto": "package P;", "b.proto": "package P;" },
    "b.proto is in the package too",
  ],
  [
    {
      "buf.yaml": bufYaml(RULES, "  ignore: [b.proto]"),
      "a.proto": 'import "b.proto"; message R {} service S { rpc Get(In) returns (R); }',
      "b.proto": "message In {}",
    },
    "b.proto is ignored",
  ],
  [{ "google/protobuf/empty.proto": "package google.protobuf; message empty {}" }, "copy of a well-known file"],
  [
    `package buf.validate; import "google/protobuf/descriptor.proto";
     message Rule { optional string expression = 1; } extend google.protobuf.MessageOptions { optional Rule cel = 5000; }
     message M { repeated M ms = 1; optional bool isOn = 2; option (cel).expression = "this.ms.all(m, dyn(m).isOn)"; }`,
    'a CEL expression in a.proto may refer to "isOn"',
  ],
  [
    {
      "a.proto": "message item { optional int32 aB = 1; optional int32 «cD|c_d» = 2; }",
      "strop.baseline.yaml":
        "version: v1\nlint:\n  - rule: FIELD_LOWER_SNAKE_CASE\n    element: item.aB\n    file: a.proto\n",
    },
    "the baseline",
  ],
])("%j is skipped", async (input, reason) => {
  const { exit, stderr } = await expectFixes(RULES, input);
  expect([exit, stderr]).toEqual([100, expect.stringContaining(reason)]);
});

test.each([
  [{ "v1/a.proto": "package v1;" }, '"v1" is a version already'],
  [{ "x/v1/a.proto": "package v1;" }, '"v1" is a version already'],
  [
    { "Acme/v1/a.proto": "package Acme.v1;", "b/v1/b.proto": "package «B|b».v1;" },
    '"acme.v1" would only trade this finding for PACKAGE_DIRECTORY_MATCH',
  ],
  [
    { "a/v1/a.proto": "package a.v1;", "other/b.proto": "package A.v1;" },
    "would only trade this finding for PACKAGE_SAME_DIRECTORY",
  ],
])("%j keeps its package", async (files, reason) => {
  const rules = "PACKAGE_VERSION_SUFFIX, PACKAGE_LOWER_SNAKE_CASE, PACKAGE_DIRECTORY_MATCH, PACKAGE_SAME_DIRECTORY";
  expect((await expectFixes(rules, files)).stderr).toContain(reason);
});

test.each([
  [["--fix"], "Held back 1 fix for what the baseline accepts"],
  [UNSAFE, "Held back 2 fixes for what the baseline accepts"],
])("%j says what the baseline holds back", async (args, said) => {
  const cwd = workspace({
    "buf.yaml": bufYaml(`${RULES}, IMPORT_USED, PACKAGE_DEFINED`),
    "a.proto": 'import "google/protobuf/empty.proto"; message item {}',
  });
  await strop(["lint", "--update-baseline"], { cwd });
  expect(await strop(["lint", ...args], { cwd })).toEqual({
    exit: 0,
    stdout: "",
    stderr: expect.stringContaining(said),
  });
});

test("a file outside --path that does not compile holds back only the names it mentions", async () => {
  const files = { "a.proto": "message one {} message «two|Two» {}", "b.proto": "message B { optional one = }" };
  const { stderr } = await expectFixes(RULES, files, [...UNSAFE, "--path", "a.proto"]);
  expect(stderr).toContain('b.proto mentions "one", and does not compile');
});

test("a file that the command line names keeps its name", async () => {
  const { stderr } = await expectFixes(RULES, { "aB.proto": "message «m|M» {}" }, [...UNSAFE, "aB.proto"]);
  expect(stderr).toContain("the command line names the file");
});

test("a finding that a comment ignores is not fixed", async () => {
  const text = "// buf:lint:ignore MESSAGE_PASCAL_CASE\nmessage item { optional int32 «aB|a_b» = 1; }";
  expect((await expectFixes(RULES, text)).exit).toBe(0);
});

test("a module that repeats another's names can still have its safe fixes", async () => {
  const files = {
    "buf.yaml": `${bufYaml("SYNTAX_SPECIFIED")}modules: [{ path: one }, { path: two }]`,
    "one/a.proto": "message M {}",
    "two/b.proto": '«|syntax = "proto2";\n\n»message M {}',
  };
  expect((await expectFixes("", files, ["--fix", "two"])).exit).toBe(0);
});

test("faults in many files each cost their own fix, and no other", async () => {
  const shadowing = (at: number) =>
    `package p${at}; import "hub.proto"; message Item {} message «other|Other» { optional «hub|Hub» h = 1; }
     message M { message item {} optional Item a = 1; }`;
  const files = Object.fromEntries([1, 2, 3, 4].map((at) => [`f${at}.proto`, shadowing(at)]));
  const { stderr } = await expectFixes(RULES, { ...files, "hub.proto": "message «hub|Hub» {}" });
  expect(stderr.match(/would no longer mean "p\d.Item"/g)).toHaveLength(4);
});
