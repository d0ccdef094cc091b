import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const FILES = { "a.proto": "package a;option cc_enable_arenas=true;message M{}", "b.proto": "package  b;" };
const deprecate = (cwd: string, ...args: string[]) => strop(["source", "edit", "deprecate", ...args], { cwd });
const read = (cwd: string) => Object.keys(FILES).map((path) => readFileSync(join(cwd, path), "utf8"));

test("marks what the prefix names, and formats every file", async () => {
  const cwd = workspace(FILES);
  expect(await deprecate(cwd, "--prefix", "a")).toEqual({ exit: 0, stdout: "", stderr: "" });
  expect(read(cwd)).toEqual([
    "package a;\n\noption deprecated = true;\noption cc_enable_arenas = true;\nmessage M {\n  option deprecated = true;\n}\n",
    "package b;\n",
  ]);
});

test("--diff writes nothing, and a prefix that names nothing is told of", async () => {
  const cwd = workspace(FILES);
  const { exit, stdout, stderr } = await deprecate(cwd, "--prefix", "a.M,a.N", "-d");
  expect([exit, read(cwd)]).toEqual([0, Object.values(FILES)]);
  expect(stdout).toContain("+  option deprecated = true;\n");
  expect(stderr).toContain('nothing is named "a.N"');
});

test.each([
  [{}, [], "--prefix must name"],
  [{}, ["--prefix", "c"], 'nothing is named "c"'],
  [{ "c.proto": "message {" }, ["--prefix", "a"], "c.proto:1:9"],
])("with %j, %j fails and writes nothing", async (more, args, message) => {
  const cwd = workspace({ ...FILES, ...more });
  expect(await deprecate(cwd, ...args)).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
  expect(read(cwd)).toEqual(Object.values(FILES));
});
