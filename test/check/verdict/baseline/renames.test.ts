import { expect, test } from "vitest";
import { parse } from "yaml";
import { AGAINST, CLEAN, NAME, sides } from "./support.js";

const using = (rules) => [...AGAINST, `--config={version: v2, breaking: {use: [${rules}]}}`];
const file = (name, body, syntax = "proto3") => `syntax = "${syntax}"; package ${name}; ${body}`;
const pair = (type) => `message M { ${type} a = 1; N n = 2; } message N { M m = 1; }`;
const rpc = (name, request, type) =>
  `message ${request} { ${type} a = 1; } message R {} service S { rpc ${name}(${request}) returns (R); }`;
const extended = (name, type) =>
  file(
    "p",
    `message ${name} { optional bool a = 1; extensions 5; } extend ${name} { optional ${type} x = 5; }`,
    "proto2",
  );

// Each row has the earlier version, then the renamed one as a function of a type that is int32 at first.
// biome-ignore format: a row on a line
test.each([
  ["a message", "FILE PACKAGE", "message M { int32 a = 1; }", (t) => `message N { ${t} a = 1; }`],
  ["a nested message", "FILE PACKAGE", "message M { message I { int32 a = 1; } }", (t) => `message N { message I { ${t} a = 1; } }`],
  ["a field's type", "FILE WIRE", "message M { int32 a = 1; } message U { M m = 1; }", (t) => `message N { ${t} a = 1; } message U { N m = 1; }`],
  ["a copied type", "FILE WIRE", "message M { int32 a = 1; } message U { M m = 1; }", (t) => `message M { int32 a = 1; } message N { ${t} a = 1; } message U { N m = 1; }`],
  ["types in a cycle", "FILE WIRE", `${pair("int32")} message U { M m = 1; }`, (t) => `${pair(t).replaceAll("M", "X").replaceAll("N", "Y")} message U { X m = 1; }`],
  ["a map", "FILE WIRE", "message M { map<string, int32> a = 1; }", (t) => `message M { map<string, ${t}> b = 1; }`],
  ["a map's message", "FILE", "message M { map<string, int32> a = 1; }", (t) => `message N { map<string, ${t}> a = 1; }`],
  ["a field's number", "FILE WIRE", "message M { int32 a = 1; }", (t) => `message M { ${t} a = 2; }`],
  ["a number that another took", "FILE", "message M { int32 a = 1; }", (t) => `message M { int32 b = 1; ${t} a = 2; }`],
  ["a request", "FILE WIRE", rpc("Get", "Q", "int32"), (t) => rpc("Get", "Ask", t)],
  ["an RPC and its request", "RPC_NO_DELETE,RPC_SAME_REQUEST_TYPE,FIELD_SAME_TYPE", rpc("Get", "Q", "int32"), (t) => rpc("Find", "Ask", t)],
  ["a package", "FILE PACKAGE WIRE", pair("int32"), (t) => file("q", pair(t))],
  ["a package and its folder", "FILE PACKAGE", { "p/a.proto": pair("int32") }, (t) => ({ "q/a.proto": file("q", pair(t)) })],
  ["a file and its message", "FILE PACKAGE", "message M { int32 a = 1; }", (t) => ({ "b.proto": `message N { ${t} a = 1; }` })],
  ["an extended message", "FILE", extended("M", "int32"), (t) => extended("N", t)],
  ["a file with options", "FILE", 'option go_package = "int32"; message M {}', (t) => ({ "b.proto": `option go_package = "${t}"; message M {}` })],
])("after the accepted rename of %s, a change inside fails", async (_, categories, old, renamed) => {
  for (const args of categories.split(" ").map(using)) {
    const first = sides(old, renamed("int32"));
    expect((await first.run(...args, "--update-baseline")).stderr).toMatch(/^Accepted /);
    expect(await first.run(...args)).toEqual(CLEAN);
    const later = sides(old, renamed("string"));
    later.write(NAME, first.text());
    expect(await later.run(...args)).toMatchObject({ exit: 100, stdout: expect.stringMatching(/"int32" to "string"/) });
    expect((await later.run(...args, "--update-baseline")).stderr).toMatch(/Accepted .*"int32" to "string"/);
    expect(await later.run(...args)).toEqual(CLEAN);
  }
});

// biome-ignore format: a row on a line
test.each([
  ["a value", "WIRE_JSON", "enum E { U = 0; A = 1; } message M { E e = 1; }", (x) => `enum F { U = 0; ${x("A = 1;")} } message M { F e = 1; }`],
  ["an RPC", "FILE", "message R {} service S { rpc A(R) returns (R); }", (x) => `message R {} service T { ${x("rpc A(R) returns (R);")} }`],
  ["the successor", "FILE", "message M { int32 a = 1; }", (x) => x("message N { int32 a = 1; }")],
  ["a renumbered value", "FILE", "enum E { U = 0; A = 1; }", (x) => `enum E { U = 0; B = 1; ${x("A = 2;")} }`],
  ["a moved package's type", "PACKAGE", "message M {} message N {}", (x) => ({ "b.proto": file("q", `message M {} ${x("message N {}")}`) })],
  ["a moved file's type", "FILE", "message M {} message N {}", (x) => ({ "b.proto": file("q", `message M {} ${x("message N {}")}`) })],
])("after an accepted rename, deleting %s fails", async (_, category, old, renamed) => {
  const first = sides(old, renamed((text) => text));
  await first.run(...using(category), "--update-baseline");
  expect(await first.run(...using(category))).toEqual(CLEAN);
  const later = sides(old, renamed(() => ""));
  later.write(NAME, first.text());
  expect((await later.run(...using(category))).exit).toBe(100);
  await later.run(...using(category), "--update-baseline");
  expect(await later.run(...using(category))).toEqual(CLEAN);
});

test("a package's rename is one entry, and additions to it pass", async () => {
  const { run, write, elements } = sides(pair("int32"), file("q", pair("int32")));
  await run(...AGAINST, "--update-baseline");
  expect(elements("breaking")).toEqual(["a.proto"]);
  write("a.proto", file("q", `${pair("int32").replace("}", "bool more = 3; }")} message O {}`));
  expect(await run(...AGAINST)).toEqual(CLEAN);
});

test("names tell apart renamed messages with the same fields, and a deletion gets no successor later", async () => {
  const requests = (noun) => ["Get", "Delete"].map((verb) => `message ${verb}${noun} { string id = 1; }`);
  const now = requests("Cage").reverse().join("");
  const { run, write, text } = sides(`${requests("Pen").join("")} message Gone { bool on = 7; }`, now);
  expect((await run(...AGAINST, "--update-baseline")).stderr).toContain('Took "p.GetPen" to have become "p.GetCage"');
  expect(parse(text()).breaking.map(({ successor }) => successor)).toEqual(["p.DeleteCage", "p.GetCage", "(none)"]);
  write("a.proto", file("p", `${now} message Fresh { int32 on = 7; }`));
  expect(await run(...AGAINST)).toEqual(CLEAN);
});

test("an entry without a successor accepts all inside, with a warning, until an update narrows it", async () => {
  const { run, write, text } = sides(
    "message M { int32 a = 1; bool b = 2; }",
    "message N { string a = 1; bool b = 2; }",
  );
  const entry =
    "  - rule: MESSAGE_NO_DELETE\n    element: p.M\n    before: a.proto\n    file: a.proto\n    reason: Agreed.\n";
  write(NAME, `version: v1\nbreaking:\n${entry}`);
  expect(await run(...AGAINST)).toEqual({ ...CLEAN, stderr: expect.stringMatching(/p\.M.*would narrow/) });
  await run(...AGAINST, "--prune-baseline");
  expect(text()).toBe(`version: v1\nbreaking:\n${entry}`);
  expect((await run(...AGAINST, "--update-baseline")).stderr).toContain("Accepted FIELD_SAME_TYPE p.N.a");
  expect(parse(text()).breaking[1]).toMatchObject({ successor: "p.N", reason: "Agreed." });
  expect(await run(...AGAINST)).toEqual(CLEAN);
  write("a.proto", file("p", "message N { string a = 1; }"));
  expect((await run(...AGAINST)).exit).toBe(100);
});

const MODULES = { "buf.yaml": "{version: v2, modules: [{path: a}, {path: b}]}", "a/x.proto": "", "b/y.proto": "" };

test.each([
  ["file", {}, "b/m.proto"],
  ["message", { "a/m.proto": "" }, "b/n.proto"],
])("a %s that moved to another module is still compared", async (_, left, path) => {
  const old = { ...MODULES, "a/m.proto": "message M { int32 a = 1; }" };
  const { run, write } = sides(old, { ...MODULES, ...left, [path]: "message M { int32 a = 1; }" });
  await run(...AGAINST, "--update-baseline");
  expect(await run(...AGAINST)).toEqual(CLEAN);
  write(path, file("p", "message M { string a = 1; }"));
  expect(await run(...AGAINST, "--exclude-imports")).toMatchObject({
    exit: 100,
    stdout: expect.stringContaining(path),
  });
  expect(await run("breaking", "a", "--against=../old/a")).toEqual({
    ...CLEAN,
    stderr: expect.stringMatching(/leaves out/),
  });
});

test("two accepted renames in a row lead from the first name to the last", async () => {
  const named = (name, type = "int32") => `message ${name} { ${type} a = 1; }`;
  const [first, second] = [sides(named("M"), named("N")), sides(named("N"), named("O"))];
  await first.run(...AGAINST, "--update-baseline");
  second.write(NAME, first.text());
  await second.run(...AGAINST, "--update-baseline");
  first.write(NAME, second.text());
  first.write("a.proto", file("p", named("O")));
  expect(await first.run(...AGAINST)).toEqual(CLEAN);
  first.write("a.proto", file("p", named("O", "string")));
  expect((await first.run(...AGAINST)).exit).toBe(100);
});
