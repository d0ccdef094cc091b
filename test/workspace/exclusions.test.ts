import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const settings = (...exclude: string[]) => JSON.stringify({ version: "v1", exclude });
const proto = (body = "") => `syntax = "proto3"; ${body}`;
const PATHS = ["a.proto", "node_modules/n.proto", "x/.hidden/tmp/t.proto", "x/b_test.proto"];
const FILES = Object.fromEntries(PATHS.map((path) => [path, proto()]));

test.each([
  [["**/node_modules/**", "**/tmp/**"], "a.proto x/b_test.proto"],
  [["x"], "a.proto node_modules/n.proto"],
  [["./x/", "/node_modules"], "a.proto"],
  [["**/*_test.proto", "{node_modules,tmp}"], "a.proto x/.hidden/tmp/t.proto"],
])("%j leaves %s", async (globs, left) => {
  const cwd = workspace({ ...FILES, "strop.yaml": settings(...globs) });
  expect((await strop(["ls-files", "--format=import"], { cwd })).stdout.trim().split("\n").join(" ")).toBe(left);
});

test.each([
  ["!a.proto", /^Failure: strop\.yaml:1:\d+: the glob "!a.proto"/],
  ["../x", /leads above/],
  ["", /names no file/],
  ["**", /"exclude" in strop\.yaml leaves no \.proto files/],
])("%j fails", async (glob, message) => {
  const cwd = workspace({ ...FILES, "strop.yaml": settings(glob) });
  expect(await strop(["lint"], { cwd })).toMatchObject({ exit: 1, stderr: expect.stringMatching(message) });
});

test("an excluded file can be imported, and gives way to one that is not", async () => {
  const cwd = workspace({
    "buf.yaml": "{version: v2, modules: [{path: a}, {path: b}]}",
    "strop.yaml": settings("a/**"),
    "a/only.proto": proto(),
    "a/twice.proto": "broken",
    "b/twice.proto": proto('import "only.proto";'),
  });
  expect(await strop(["build"], { cwd })).toEqual({ exit: 0, stdout: "", stderr: "" });
});

const module = (path: string) => ({ "buf.yaml": `{version: v2, modules: [{path: ${path}}]}` });
test.each([
  ["excluding is no deletion", { "tmp/t.proto": proto("message T {}") }, { "tmp/t.proto": "broken" }, 0],
  ["the earlier side need not compile there", { "tmp/t.proto": "broken" }, {}, 0],
  [
    "nor is dropping an import",
    { "a.proto": proto('import "tmp/t.proto";'), "tmp/t.proto": "" },
    { "tmp/t.proto": "" },
    0,
  ],
  ["the earlier side's own globs count", { "strop.yaml": settings("junk"), "junk/j.proto": "broken" }, {}, 0],
  ["a move into an excluded folder is a deletion", { "b.proto": proto() }, { "tmp/b.proto": proto() }, 100],
  [
    "a module that left an excluded folder is compared",
    { ...module("tmp"), "tmp/b.proto": proto("message B {}") },
    { ...module("api"), "api/b.proto": proto() },
    100,
  ],
])("breaking: %s", async (_, before, after, exit) => {
  const against = workspace({ "a.proto": proto(), ...before });
  const cwd = workspace({ "a.proto": proto(), "strop.yaml": settings("**/tmp/**"), ...after });
  expect(await strop(["breaking", "--against", against], { cwd })).toMatchObject({ exit, stderr: "" });
});

test("breaking leaves out an image's excluded files", async () => {
  const old = workspace(FILES);
  await strop(["build", "-o", "old.binpb"], { cwd: old });
  const cwd = workspace({ ...FILES, "strop.yaml": settings("x") });
  expect((await strop(["breaking", "--against", `${old}/old.binpb`], { cwd })).exit).toBe(0);
});
