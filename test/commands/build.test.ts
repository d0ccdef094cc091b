import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../support/cli.js";

const FILES = { "a.proto": 'syntax = "proto3"; import "google/protobuf/empty.proto";' };

test.each([[[]], [["-o", "/dev/null"]]])("%j writes nothing", async (args) => {
  const cwd = workspace(FILES);
  expect(await strop(["build", ...args], { cwd })).toEqual({ exit: 0, stdout: "", stderr: "" });
  expect(readdirSync(cwd)).toEqual(["a.proto"]);
});

test("writes the same image to a file and to standard output", async () => {
  const cwd = workspace(FILES);
  await strop(["build", "-o", "image.binpb"], { cwd });
  const { stdoutBytes } = await strop(["build", "-o", "-"], { cwd });
  expect(stdoutBytes.includes("google/protobuf/empty.proto")).toBe(true);
  expect(readFileSync(join(cwd, "image.binpb")).equals(stdoutBytes)).toBe(true);
});

test("leaves out what the flags name", async () => {
  const flags = ["--as-file-descriptor-set", "--exclude-imports", "--exclude-source-info"];
  const { stdout } = await strop(["build", "-o", "-#format=json", ...flags], { cwd: workspace(FILES) });
  expect(JSON.parse(stdout).file).toEqual([
    { name: "a.proto", dependency: ["google/protobuf/empty.proto"], syntax: "proto3" },
  ]);
});

test("keeps the old image when the schemas do not compile", async () => {
  const cwd = workspace({ "a.proto": "message {", "image.binpb": "old" });
  expect(await strop(["build", "-o", "image.binpb"], { cwd })).toMatchObject({ exit: 100, stdout: "" });
  expect(readFileSync(join(cwd, "image.binpb"), "utf8")).toBe("old");
});

test.each([
  ["", "it has no path"],
  ["a#fromat=json", 'did you mean "format"?'],
  ["a#format=json#b", 'more than one "#"'],
  ["http://127.0.0.1/a.binpb", "not to a URL"],
  ["missing/a.binpb", "cannot write missing/a.binpb"],
])("refuses the output %j", async (output, message) => {
  const result = await strop(["build", "-o", output], { cwd: workspace(FILES) });
  expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining(message) });
});
