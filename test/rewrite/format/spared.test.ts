import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesIn } from "../../support/files.mjs";

const UNTIDY = "message  M {}";
const TIDY = "message M {}\n";
const FILES = {
  "buf.yaml": "{version: v2, modules: [{path: proto}]}",
  "strop.yaml": "version: v1\nignore: {FORMAT: [proto/third], COMMENTS: [proto]}",
  "proto/own.proto": UNTIDY,
  "proto/third/t.proto": UNTIDY,
  "proto/third/broken.proto": "message {",
};

test.each(["-w", "-w proto/own.proto proto/third/t.proto"])("format %s leaves spared files alone", async (args) => {
  const cwd = workspace(FILES);
  expect(await strop(["format", ...args.split(" ")], { cwd })).toEqual({ exit: 0, stdout: "", stderr: "" });
  expect(filesIn(cwd)).toEqual({ ...FILES, "proto/own.proto": TIDY });
  expect(await strop(["format", "-d", "--exit-code"], { cwd })).toMatchObject({ exit: 0, stdout: "" });
});

test.each([
  ["third/t.proto", UNTIDY],
  ["--stdin-filepath third/new/unsaved.proto", UNTIDY],
  ["--stdin-filepath ../proto/third/t.proto", UNTIDY],
  ["--stdin-filepath own.proto", TIDY],
])("format %s prints %j", async (args, stdout) => {
  const cwd = join(workspace(FILES), "proto");
  expect(await strop(["format", ...args.split(" ")], { cwd, stdin: UNTIDY })).toEqual({ exit: 0, stdout, stderr: "" });
});

test("a misspelt FORMAT rewrites nothing", async () => {
  const files = { ...FILES, "strop.yaml": "version: v1\nignore: {format: [proto/third]}" };
  const cwd = workspace(files);
  const { exit, stderr } = await strop(["format", "-w"], { cwd });
  expect([exit, stderr]).toEqual([1, expect.stringContaining('did you mean "FORMAT"?')]);
  expect(filesIn(cwd)).toEqual(files);
});

test("deprecating formats no spared file", async () => {
  const cwd = workspace({
    ...FILES,
    "proto/own.proto": "message  Own {}",
    "proto/third/broken.proto": "message  B {}",
  });
  expect(await strop(["source", "edit", "deprecate", "--prefix", "M"], { cwd })).toMatchObject({ exit: 0 });
  expect(filesIn(cwd)).toMatchObject({
    "proto/own.proto": "message Own {}\n",
    "proto/third/broken.proto": "message  B {}",
    "proto/third/t.proto": expect.stringMatching(/^message {2}M.*deprecated/s),
  });
});
