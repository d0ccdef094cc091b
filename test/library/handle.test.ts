import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Worker } from "../../src/engine/worker.js";
import { open } from "../../src/library/index.js";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";

const FILES = {
  "buf.yaml": "version: v2\nlint: {use: [MESSAGE_PASCAL_CASE]}",
  "a.proto": "message A { optional int32 x = 1; }",
  "b.proto": 'import "a.proto"; message B { optional A a = 1; }',
  "c.proto": "message C {}",
};
const found = async (answer) => (await answer).diagnostics.map(({ path, type }) => `${path} ${type}`);

test("each answer follows the disk, and redoes only what changed", async () => {
  const cwd = workspace(FILES);
  const opened = await open(".", { cwd });
  expect(await found(opened.lint())).toEqual([]);
  const jobs = vi.spyOn(Worker.prototype, "do");
  writeFiles(cwd, { "c.proto": "message c {}" });
  expect(await found(opened.lint())).toEqual(["c.proto MESSAGE_PASCAL_CASE"]);
  expect(jobs.mock.calls.map(([{ path }]) => path)).toEqual(["c.proto"]);
  jobs.mockRestore();
  writeFiles(cwd, { "c.proto": "\nmessage c {}" });
  expect((await opened.lint()).diagnostics).toMatchObject([{ startLine: 2 }]);
  rmSync(join(cwd, "a.proto"));
  expect(await found(opened.lint())).toEqual(["b.proto COMPILE"]);
});

test.each([
  ["on disk", () => open(".", { cwd: workspace(FILES) })],
  ["in memory", () => open({ files: FILES })],
])("edits lie over the files %s until they are reverted", async (_, opening) => {
  const opened = await opening();
  opened.edit("./d.proto", "message d {}");
  opened.edit("c.proto", null);
  const earlier = opened.lint();
  opened.edit("buf.yaml", "version: v2\nlint: {use: [ENUM_PASCAL_CASE]}");
  expect([await found(earlier), await found(opened.lint())]).toEqual([["d.proto MESSAGE_PASCAL_CASE"], []]);
  const names = async () => (await opened.build()).image.file.map(({ name }) => name);
  expect(await names()).toEqual(["a.proto", "b.proto", "d.proto"]);
  for (const path of ["c.proto", "d.proto"]) opened.revert(path);
  expect(await names()).toEqual(["a.proto", "b.proto", "c.proto"]);
});

test("unsaved text can be compared with the disk, under the workspace's own rules", async () => {
  const rule = `export default { id: "SAY", purpose: "Says.", enum: (_, { report }) => report({ message: "No." }) };`;
  const more = { "buf.yaml": "version: v2\nlint: {use: [SAY]}", "strop.yaml": "version: v1\nrules: [say.mjs]" };
  const opened = await open(".", { cwd: workspace({ ...FILES, ...more, "say.mjs": rule }) });
  opened.edit("a.proto", "message A { optional string x = 1; } enum E { Z = 0; }");
  const result = await opened.check({ against: ".", skipFormat: true });
  expect([await found(result), result.warnings]).toEqual([["a.proto FIELD_SAME_TYPE", "a.proto SAY"], []]);
});

test.each([".git#branch=main", new Uint8Array(), null])("%j cannot be opened", async (input) => {
  await expect(open(input)).rejects.toThrow(TypeError);
});

test("calls may overlap, and each has the edits that came before it", async () => {
  const opened = await open(".", { cwd: workspace(FILES) });
  const answers = ["A", "a", "Z", "A"].map((name) => {
    opened.edit("a.proto", `message ${name} {}`);
    return found(opened.lint());
  });
  expect(await Promise.all(answers)).toEqual([[], ["b.proto COMPILE"], ["b.proto COMPILE"], []]);
});
