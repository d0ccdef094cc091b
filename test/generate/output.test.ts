import { existsSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { generate, outputsIn, project, responding, script, writing } from "./support.js";

test("joins chunks, keeps the first of two namesakes, and inserts in order", async () => {
  const cwd = project();
  const file = [{ name: "a", content: "{\n" }, { content: "  // @@protoc_insertion_point(p)\n}\n" }, { name: "./a" }];
  const inserting = (content: string) => responding({ file: [{ name: "a", insertionPoint: "p", content }] });
  const { stderr } = await generate(cwd, [responding({ file }), inserting("é\n2"), inserting("3\n")]);
  expect(stderr).toContain('"a" more than once');
  expect(outputsIn(cwd)).toEqual({ a: "{\n  é\n  2\n  3\n  // @@protoc_insertion_point(p)\n}" });
});

test("keeps content that is not text, and passes standard error on", async () => {
  const cwd = project();
  const plugin = script("console.error('note'); process.stdout.write(Buffer.from('7a060a01617a01ff', 'hex'))");
  expect(await generate(cwd, [plugin])).toEqual({ exit: 0, stdout: "", stderr: "note\n" });
  expect([...readFileSync(join(cwd, "gen/a"))]).toEqual([0xff]);
});

test.each([
  ["x.zip", ["a/a", "b"]],
  ["x.jar", ["META-INF/MANIFEST.MF", "a/a", "b"]],
])("plugins share the archive %s", async (out, names) => {
  const cwd = project();
  const plugins = [writing({ b: "b" }), writing({ "a/a": "a" })].map((plugin) => ({ ...plugin, out }));
  await generate(cwd, plugins);
  expect(Object.keys(unzipSync(readFileSync(join(cwd, out))))).toEqual(names);
  expect(await generate(cwd, plugins, "--check")).toMatchObject({ exit: 0 });
});

test("--clean removes leftovers and obstacles, and unchanged files keep their time", async () => {
  const cwd = project({ "gen/same": "1", "gen/old/x": "", "gen/folder": "", "gen/file/x": "", "kept/x": "x" });
  symlinkSync(join(cwd, "kept"), join(cwd, "gen/link"), "junction");
  utimesSync(join(cwd, "gen/same"), 5, 5);
  const files = { same: "1", "folder/x": "2", file: "3", "link/x": "4" };
  expect(await generate(cwd, [writing(files)], "--clean")).toMatchObject({ exit: 0 });
  expect(outputsIn(cwd)).toEqual(files);
  expect(existsSync(join(cwd, "gen/old"))).toBe(false);
  expect(outputsIn(cwd, "kept")).toEqual({ x: "x" });
  expect(statSync(join(cwd, "gen/same")).mtimeMs).toBe(5000);
});

test.each([
  [".", /the current folder/],
  ["proto/..", /the current folder/],
  ["proto", /a\.proto, which code is generated from/],
  ["other", /b\.proto, which code is generated from/],
])("refuses to clean %s", async (out, message) => {
  const cwd = project({ "other/b.proto": 'syntax = "proto3";' });
  const result = await generate(cwd, [{ ...writing({ x: "" }), out }], "--clean", "--path=proto");
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringMatching(message) });
  expect(Object.keys(outputsIn(cwd, "."))).toEqual(["other/b.proto", "proto/a.proto"]);
});

test.each(["other", "absent"])("does not follow a link out of `out` to %s", async (target) => {
  const cwd = project({ "gen/old": "", "other/kept": "" });
  symlinkSync(join(cwd, target), join(cwd, "gen/link"), "junction");
  expect((await generate(cwd, [writing({ "link/x": "" })])).stderr).toContain('leads "link/x" outside');
  expect(existsSync(join(cwd, target, "x"))).toBe(false);
});

test("--check lists the differences and writes nothing", async () => {
  const cwd = project({ "gen/same": "1", "gen/changed": "1", "gen/old/x": "" });
  const before = outputsIn(cwd);
  const plugins = [writing({ same: "1", changed: "2", new: "" })];
  const stdout = "gen/changed: stale\ngen/new: missing\n";
  expect(await generate(cwd, plugins, "--check")).toEqual({ exit: 100, stdout, stderr: "" });
  expect((await generate(cwd, plugins, "--check", "--clean")).stdout).toBe(`${stdout}gen/old/x: left over\n`);
  expect(outputsIn(cwd)).toEqual(before);
  await generate(cwd, plugins, "--clean");
  expect(await generate(cwd, plugins, "--check", "--clean")).toEqual({ exit: 0, stdout: "", stderr: "" });
});
