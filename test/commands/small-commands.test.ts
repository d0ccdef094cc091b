import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const FILES = {
  "buf.yaml": "version: v2\nmodules: [{path: b}, {path: a, name: example.com/o/pets}]",
  "a/a.proto": 'syntax = "proto3"; package p; import "b.proto"; message A { option deprecated = true; B b = 1; }',
  "b/b.proto": 'syntax = "proto3"; package p; import "google/protobuf/any.proto"; message B {}',
  LICENSE: "terms",
};
const printed = async (line) => (await strop(line.split(" "), { cwd: workspace(FILES) })).stdout;

test.each([
  ["config ls-modules", "a\nb\n"],
  ["config ls-modules --format name", "example.com/o/pets\n"],
  ["ls-files a", `${join("a", "a.proto")}\n`],
  ["ls-files a --include-imports --format import", "a.proto\nb.proto\ngoogle/protobuf/any.proto\n"],
  ["__complete -- config :ls-m", "ls-modules\n"],
  ["__complete -- stats --format :", "text\njson\n"],
  ["__complete -- export :--exclude-i", "--exclude-imports\n"],
  ["__complete -- completion :z", "zsh\n"],
  ["__complete -- :mo", ""],
])("%s", async (line, expected) => {
  expect(await printed(line)).toBe(expected);
});

test("stats counts declarations", async () => {
  const stats = JSON.parse(await printed("stats --format json"));
  expect(stats).toMatchObject({ files: 2, packages: 1, messages: 2, deprecated_messages: 1, fields: 1 });
});

test("stats counts a group and its deprecation, but not its content", async () => {
  const group = "optional group G = 1 { option deprecated = true; optional int32 z = 1; }";
  const cwd = workspace({ "a.proto": `syntax = "proto2"; message A { ${group} }` });
  const { stdout } = await strop(["stats", "--format=json"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ messages: 2, deprecated_messages: 1, fields: 1 });
});

test.each([
  [[], [], ["a.proto", "b.proto"]],
  [[], ["--exclude-imports"], ["a.proto"]],
  [["--as-file-descriptor-set"], [], ["a.proto", "b.proto"]],
  [["--as-file-descriptor-set"], ["--path", "b.proto"], ["b.proto"]],
])("export prints an image built with %j, given %j", async (buildFlags, flags, paths) => {
  const cwd = workspace({ "a.proto": 'import "b.proto";', "b.proto": 'import "google/protobuf/any.proto";' });
  await strop(["build", "a.proto", "-o", "image.binpb", ...buildFlags], { cwd });
  expect(await strop(["export", "image.binpb", "-o", "out", ...flags], { cwd })).toMatchObject({ exit: 0, stderr: "" });
  expect(readdirSync(join(cwd, "out"))).toEqual(paths);
});

test("export writes imports and licences, but no built-in file", async () => {
  const cwd = workspace(FILES);
  await strop(["export", "a", "--all", "-o", "out"], { cwd });
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["LICENSE", "a.proto", "b.proto"]);
});

test("init works under its old name, and replaces nothing", async () => {
  const cwd = workspace();
  expect((await strop(["mod", "init", "example.com/o/n"], { cwd })).stderr).toContain("strop config init");
  expect((await strop(["config", "init"], { cwd })).exit).toBe(1);
  expect(readFileSync(join(cwd, "buf.yaml"), "utf8")).toContain("version: v2\nname: example.com/o/n\n");
});

test("ls-modules refuses a v2 module in a buf.work.yaml", async () => {
  const cwd = workspace({ "buf.work.yaml": "version: v1\ndirectories: [a]", "a/buf.yaml": "version: v2" });
  expect(await strop(["config", "ls-modules"], { cwd })).toMatchObject({
    exit: 1,
    stderr: expect.stringContaining("not v2"),
  });
});
