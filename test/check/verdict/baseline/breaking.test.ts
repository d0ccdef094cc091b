import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { AGAINST, CLEAN, NAME, proto, sides } from "./support.js";

const proto2 = (body) => `syntax = "proto2"; message M { ${body} }`;
const aliased = "enum E { option allow_alias = true; Z = 0; A = 1; B = 1; }";
const TWO = "{version: v2, modules: [{path: a}, {path: b}]}";
const user = 'import "b.proto"; message A {}';

test.each([
  ["FIELD_SAME_TYPE", "message M { int32 a = 1; }", "message M { int64 a = 1; }", "message M { string a = 1; }"],
  ["FIELD_NO_DELETE", "message M { int32 a = 1; }", "message M { int32 a = 2; }", "message M {}"],
  [
    "FIELD_SAME_DEFAULT",
    proto2("optional string a = 1;"),
    ...["fe", "ff"].map((x) => proto2(`optional string a = 1 [default = "\\x${x}"];`)),
  ],
  ["MESSAGE_SAME_REQUIRED_FIELDS", proto2(""), proto2("required int32 a = 1;"), proto2("required string b = 1;")],
  [
    "RESERVED_MESSAGE_NO_DELETE",
    "message M { reserved 1 to 9; }",
    "message M { reserved 1 to 8; }",
    "message M { reserved 1 to 7; }",
  ],
  ["ENUM_VALUE_SAME_NAME", "enum E { A = 0; }", "enum E { B = 0; }", "enum E { C = 0; }"],
  ["ENUM_VALUE_NO_DELETE_UNLESS_NAME_RESERVED", aliased, 'enum E { Z = 0; reserved "B"; }', "enum E { Z = 0; }"],
  ["MESSAGE_NO_DELETE", "message M {}", { "a.proto": "", "b.proto": "message M {}" }, ""],
  [
    "FILE_NO_DELETE",
    "message M {} message N {}",
    { "b.proto": "message M {} message N {}" },
    { "b.proto": "message M {}" },
  ],
])("an accepted %s hides no other", async (rule, old, accepted, other) => {
  const args = [...AGAINST, `--config={version: v2, breaking: {use: [${rule}]}}`];
  const first = sides(old, accepted);
  expect((await first.run(...args)).exit).toBe(100);
  expect((await first.run(...args, "--update-baseline")).exit).toBe(0);
  expect(await first.run(...args)).toEqual(CLEAN);
  const second = sides(old, other);
  second.write(NAME, first.text());
  // Nothing shows that the earlier version had the reserved range of that entry.
  const stderr = rule.startsWith("RESERVED") ? "" : expect.stringMatching(/1 stale breaking entry/);
  expect(await second.run(...args)).toMatchObject({ exit: 100, stderr });
});

test("accepting that a file is no longer imported does not accept its deletion", async () => {
  const others = { "buf.yaml": TWO, "b/b.proto": "", "b/c.proto": "" };
  const { cwd, run } = sides({ ...others, "a/a.proto": user }, { ...others, "a/a.proto": "message A {}" });
  await run(...AGAINST, "--update-baseline");
  expect(await run(...AGAINST)).toEqual(CLEAN);
  rmSync(join(cwd, "b/b.proto"));
  expect((await run(...AGAINST)).exit).toBe(100);
});

test("breaks that read the same in an image are accepted one by one", async () => {
  const nested = (a, b) => `message A { message I { ${a} } } message B { message I { ${b} } }`;
  const field = "int32 x = 1;";
  const { run, write } = sides(nested(field, field), "");
  const compare = async (text, ...flags) => {
    write("a.proto", proto(text));
    await run("build", "--exclude-source-info", "-o", "new.binpb");
    return run(...AGAINST, "new.binpb", ...flags);
  };
  for (const accepted of [nested(field, ""), nested("", field)]) {
    await compare(accepted, "--update-baseline");
    expect((await compare(nested("", ""))).exit).toBe(100);
  }
});

test("lint and breaking keep each other's entries, and the earlier side's baseline is never read", async () => {
  const old = { "a.proto": "message M { int32 a = 1; }", [NAME]: "not: a baseline" };
  const { run, text, elements } = sides(old, "message M { string a = 1; }");
  await run("lint", "--update-baseline");
  await run(...AGAINST, "--update-baseline");
  await run("lint", "--update-baseline");
  expect(elements()).toEqual(["a.proto", "a.proto"]);
  expect(parse(text()).breaking).toEqual([
    {
      rule: "FIELD_SAME_TYPE",
      element: "p.M.a",
      detail: "number 1",
      before: "int32",
      after: "string",
      file: "a.proto",
    },
  ]);
});

test.each([["--path=a.proto"], ["--limit-to-input-files"]])("%s leaves an accepted deletion alone", async (flag) => {
  const { run, elements } = sides({ "a.proto": "", "b.proto": "" }, "");
  await run(...AGAINST, "--update-baseline");
  expect(await run(...AGAINST, flag)).toEqual(CLEAN);
  await run(...AGAINST, flag, "--update-baseline");
  expect(elements("breaking")).toEqual(["b.proto"]);
});
