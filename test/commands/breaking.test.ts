import { describe, expect, test } from "vitest";
import { tarOf } from "../support/archives.js";
import { strop, workspace } from "../support/cli.js";

const file = (name, type = "int32", imports = "") =>
  `syntax = "proto3"; package p; ${imports} message ${name} { ${type} f = 1; }`;
const config = (...modules) =>
  JSON.stringify({ version: "v2", modules: modules.map((m) => (m.path ? m : { path: m })) });
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([p, text]) => [`${folder}/${p}`, text]));
const both = (type) => ({
  "buf.yaml": config("a", "b"),
  "a/x/a.proto": file("A", type, 'import "y/b.proto";'),
  "a/x/c.proto": file("C", type),
  "b/y/b.proto": file("B", type),
});
const OLD = { ...both("int32"), "a/x/gone.proto": file("Gone") };
const NEW = both("string");
const [A, C, B] = ["a/x/a.proto", "a/x/c.proto", "b/y/b.proto"];

/** Runs in the new workspace. Each finding is given as its path, or as the path of the file that was deleted. */
async function check(before, after, ...args) {
  const root = workspace({ ...under("old", before), ...under("new", after), "old.tar": tarOf(before) });
  for (const side of ["old", "new"]) await strop(["build", side, "-o", `${side}.binpb`], { cwd: root });
  const against = args.some((arg) => arg.startsWith("--against=")) ? [] : ["--against=../old"];
  const result = await strop(["breaking", "--error-format=json", ...against, ...args], { cwd: `${root}/new` });
  const lines = result.stdout.split("\n").filter(Boolean);
  const found = lines
    .map((line) => JSON.parse(line))
    .map(({ path, message }) => path?.replaceAll("\\", "/") ?? `-${/[\w/]+\.proto/.exec(message)}`);
  return { ...result, found };
}

describe.each(["../old", "../old.tar", "../old.binpb"])("against %s", (against) => {
  test.each([
    [[], ["-x/gone.proto", A, C, B]],
    [["--limit-to-input-files"], [A, C, B]],
    [["--path=a/x/a.proto"], [A, B]],
    [["--path=a/x/a.proto", "--exclude-imports"], [A]],
    [["--path=a/x/gone.proto,b/y"], ["-x/gone.proto", B]],
    [["--exclude-path=a/x/gone.proto,a/x/c.proto"], [A, B]],
  ])("%j", async (args, found) => {
    expect(await check(OLD, NEW, `--against=${against}`, ...args)).toMatchObject({ exit: 100, stderr: "", found });
  });

  test("passes when nothing changed", async () => {
    expect(await check(OLD, OLD, `--against=${against}`)).toMatchObject({ exit: 0, stdout: "", stderr: "" });
  });

  test("takes each module's own settings", async () => {
    const lenient = { ...NEW, "buf.yaml": config({ path: "a", breaking: { use: ["FILE_SAME_PACKAGE"] } }, "b") };
    expect((await check(OLD, lenient, `--against=${against}`)).found).toEqual([B]);
  });

  test("takes an image as the input", async () => {
    const { found } = await check(OLD, NEW, "../new.binpb", `--against=${against}`, "--path=x/a.proto,x/gone.proto");
    expect(found).toEqual(["-x/gone.proto", "x/a.proto", "y/b.proto"]);
  });
});

describe("modules", () => {
  const before = { "buf.yaml": config("a", "b"), "a/a.proto": file("A"), "b/b.proto": file("B") };
  test.each([
    ["added", { ...before, "buf.yaml": config("0", "a", "b"), "0/z.proto": file("Z") }, []],
    ["moved", { "buf.yaml": config("b", "z"), "z/a.proto": file("A", "bool"), "b/b.proto": file("B") }, ["z/a.proto"]],
    ["merged", { "buf.yaml": config("a"), "a/a.proto": file("A"), "a/b.proto": file("B", "bool") }, ["a/b.proto"]],
    ["removed", { "buf.yaml": config("a"), "a/a.proto": file("A") }, ["-b.proto"]],
    ["traded a message", { ...before, "a/a.proto": file("Other"), "b/c.proto": file("A") }, ["a/a.proto"]],
  ])("%s", async (_, after, found) => {
    expect((await check(before, after)).found).toEqual(found);
  });

  test("a removed one can be let go", async () => {
    const after = { "buf.yaml": config("a"), "a/a.proto": file("A") };
    expect((await check(before, after)).stderr).toContain('the module "b" is gone');
    expect(await check(before, after, "--exclude-path=b")).toMatchObject({ exit: 0, stderr: "" });
  });
});

test("finds the earlier config along --path", async () => {
  const side = (type) => ({ "p/buf.yaml": "version: v1", "p/q/a.proto": file("A", type) });
  expect((await check(side("int32"), side("bool"), "--path=p/q")).found).toEqual(["p/q/a.proto"]);
});

test("--against-config sets the earlier modules", async () => {
  const [before, after] = [{ "p/a.proto": file("A") }, { "a.proto": file("A") }];
  expect((await check(before, after)).found).toEqual(["-p/a.proto"]);
  expect((await check(before, after, `--against-config=${config("p")}`)).exit).toBe(0);
});

test("applies local policies", async () => {
  const own = 'version: v2\nbreaking: {use: [FILE_SAME_PACKAGE]}\npolicies: [{policy: "strict.yaml"}]';
  const after = {
    "buf.yaml": own,
    "strict.yaml": "version: v2\nbreaking: {use: [FILE]}",
    "a.proto": file("A", "bool"),
  };
  expect((await check({ "a.proto": file("A") }, after)).found).toEqual(["a.proto"]);
});

test("says which side does not compile", async () => {
  const { exit, stdout } = await check({ "a.proto": file("A", "Missing") }, { "a.proto": file("A") });
  expect([exit, JSON.parse(stdout).message]).toEqual([100, expect.stringContaining('(in "../old")')]);
});

test.each([
  [{ README: "" }, [], 'cannot compare against "../old"'],
  [{ README: "" }, ["--against=../old.tar"], "has no .proto files"],
  [OLD, ["--against=../missing"], "no such folder"],
  [OLD, ["--against="], "say what to compare with"],
  [OLD, ["--base"], "say what to compare with"],
  [OLD, ["--against-config=missing.yaml"], "--against-config"],
  [{ "a.proto": "" }, ["--path=a/x"], 'leave no .proto files in "../old"'],
])("fails on bad input %#", async (before, args, message) => {
  expect(await check(before, NEW, ...args)).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
});
