import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { tarOf } from "../../support/archives.js";
import { strop, workspace } from "../../support/cli.js";

const NAME = "strop.baseline.yaml";
const CLEAN = { exit: 0, stdout: "", stderr: "" };
const proto = (body: string) => `syntax = "proto3";\npackage p;\n${body}\n`;
const config = (rules: string, modules = "[{path: .}]") =>
  `{version: v2, modules: ${modules}, lint: {use: [${rules}]}}`;

function project(files: Record<string, string | Uint8Array>, folder = ".") {
  const cwd = join(workspace(files), folder);
  const run = (...args: string[]) => strop(args, { cwd });
  const text = () => readFileSync(join(cwd, NAME), "utf8");
  const write = (path: string, content: string) => writeFileSync(join(cwd, path), content);
  const elements = (kind = "lint") => (parse(text())[kind] ?? []).map(({ element }) => element);
  return { cwd, run, text, write, elements };
}

describe("lint", () => {
  const NAMES = config("MESSAGE_PASCAL_CASE");

  test("records findings, and then fails only on new ones", async () => {
    const { run, text, write } = project({ "buf.yaml": NAMES, "a.proto": proto("message zed {} message bad {}") });
    expect(await run("lint", "--update-baseline")).toEqual({
      ...CLEAN,
      stderr: `${NAME}: 2 lint entries (2 added, 0 dropped)\n`,
    });
    expect(text().replace(/^#.*\n/, "")).toBe(
      "version: v1\nlint:\n" +
        "  - rule: MESSAGE_PASCAL_CASE\n    element: p.bad\n    file: a.proto\n" +
        "  - rule: MESSAGE_PASCAL_CASE\n    element: p.zed\n    file: a.proto\n",
    );
    write("a.proto", proto("\n\nmessage bad {}"));
    write("b.proto", proto("message zed {}"));
    expect(await run("lint")).toEqual(CLEAN);
    write("b.proto", proto("message zed {} message worse {}"));
    expect(await run("lint")).toEqual({
      exit: 100,
      stdout: expect.stringMatching(/^b\.proto:3:24:.*worse.*\n$/),
      stderr: "",
    });
  });

  const imports = (...names) => names.map((name) => `import "google/protobuf/${name}.proto";`).join("");
  const rpcs = (request, response) =>
    `message A {} message B {} message C {} service S { rpc X(A) returns (B); rpc Y(${request}) returns (${response}); }`;
  test.each([
    ["IMPORT_USED", imports("any"), imports("empty", "any"), 1],
    ["RPC_REQUEST_RESPONSE_UNIQUE", rpcs("A", "C"), rpcs("A", "B"), 2],
    ["ENUM_VALUE_PREFIX", "enum A { X = 0; }", "enum B { X = 0; }", 1],
  ])("tells the findings of %s apart", async (rule, before, after, count) => {
    const { run, write } = project({ "buf.yaml": config(rule), "a.proto": proto(before) });
    await run("lint", "--update-baseline");
    expect(await run("lint")).toEqual(CLEAN);
    write("a.proto", proto(after));
    expect((await run("lint")).stdout.match(/\n/g)).toHaveLength(count);
  });

  test("tells equal names in different modules apart", async () => {
    const { run } = project({
      "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}, {path: b}]"),
      "a/a.proto": proto("message bad {}"),
      "b/b.proto": proto("message bad {}"),
    });
    await run("lint", "a", "--update-baseline");
    expect([await run("lint", "a"), await run("lint", "b")]).toMatchObject([CLEAN, { exit: 100, stderr: "" }]);
  });

  test("mentions stale entries, and drops them on update", async () => {
    const { run, write, elements } = project({ "buf.yaml": NAMES, "a.proto": proto("message x {} message y {}") });
    await run("lint", "--update-baseline");
    write("a.proto", proto("message y {}"));
    expect(await run("lint")).toEqual({
      ...CLEAN,
      stderr: expect.stringMatching(/1 stale lint entry.*MESSAGE_PASCAL_CASE p\.x/),
    });
    await run("lint", "--update-baseline");
    expect(elements()).toEqual(["p.y"]);
  });

  test.each([
    [["--path=a/x"], ["p.b", "p.y"]],
    [["--exclude-path=a/y,b/z"], ["p.b", "p.y"]],
    [["a"], ["p.b"]],
    [["a/y/y.proto"], ["p.b", "p.x"]],
    [["a/x/x.proto", "b/z/b.proto"], ["p.y"]],
    [[], []],
  ])("a run with %j leaves the other entries alone", async (args, left) => {
    const paths = { x: "a/x/x.proto", y: "a/y/y.proto", b: "b/z/b.proto" };
    const files = Object.fromEntries(Object.entries(paths).map(([name, path]) => [path, proto(`message ${name} {}`)]));
    const { run, write, elements } = project({
      "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}, {path: b}]"),
      ...files,
    });
    await run("lint", "--update-baseline");
    expect(await run("lint", ...args)).toEqual(CLEAN);
    for (const path of Object.values(paths)) write(path, proto(""));
    await run("lint", ...args, "--update-baseline");
    expect(elements()).toEqual(left);
  });

  test("a finding that needs a file left out of the run is not stale", async () => {
    const files = { "a.proto": proto('option go_package = "a";'), "b.proto": proto("") };
    const { run, elements } = project({ "buf.yaml": config("PACKAGE_SAME_GO_PACKAGE"), ...files });
    await run("lint", "--update-baseline");
    expect(await run("lint", "a.proto")).toEqual(CLEAN);
    await run("lint", "a.proto", "--update-baseline");
    expect(elements()).toEqual(["a.proto", "b.proto"]);
  });

  test("never records a compile error", async () => {
    const { cwd, run } = project({ "buf.yaml": NAMES, "a.proto": proto("message bad { X x = 1; }") });
    expect((await run("lint", "--update-baseline")).exit).toBe(100);
    expect(existsSync(join(cwd, NAME))).toBe(false);
  });

  test("applies to the workspace's image, and to an archive that it cannot update", async () => {
    const files = { "buf.yaml": config("MESSAGE_PASCAL_CASE", "[{path: a}]"), "a/a.proto": proto("message bad {}") };
    const { cwd, run, text } = project(files);
    await run("lint", "--update-baseline");
    await run("build", "-o", "image.binpb");
    writeFileSync(join(cwd, "w.tar"), tarOf({ ...files, [NAME]: text() }));
    expect([await run("lint", "image.binpb"), await run("lint", "w.tar")]).toEqual([CLEAN, CLEAN]);
    expect(await run("lint", "w.tar", "--update-baseline")).toMatchObject({
      exit: 1,
      stderr: expect.stringMatching(/archive/),
    });
  });
});

describe("breaking", () => {
  const AGAINST = ["breaking", "--against=../old"];
  const filesOf = (side, files) =>
    Object.entries(typeof files === "string" ? { "a.proto": files } : files).map(([path, text]: [string, string]) => [
      `${side}/${path}`,
      path.endsWith(".proto") && !text.startsWith("syntax") ? proto(text) : text,
    ]);
  const sides = (old, now) => project(Object.fromEntries([...filesOf("old", old), ...filesOf("new", now)]), "new");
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
    expect(await second.run(...args)).toMatchObject({
      exit: 100,
      stderr: expect.stringMatching(/1 stale breaking entry/),
    });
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
});
